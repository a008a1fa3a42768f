@echo off
rem Runs Faultline, and builds it first when the jar is missing or older than the sources.
setlocal
set "FAULTLINE_ROOT=%~dp0"
set "FAULTLINE_JAR=%~dp0server\target\faultline.jar"
set "FAULTLINE_JAVA=java"
if defined JAVA_HOME set "FAULTLINE_JAVA=%JAVA_HOME%\bin\java"

if not exist "%FAULTLINE_JAR%" goto build
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:FAULTLINE_ROOT; $built = (Get-Item -LiteralPath $env:FAULTLINE_JAR).LastWriteTime; $sources = @(Get-Item pom.xml, *\pom.xml) + @(Get-ChildItem -Recurse -File grammar\src\main, solver\src\main, server\src\main); if ($sources | Where-Object LastWriteTime -gt $built) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
echo Building Faultline... 1>&2
call mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -f "%FAULTLINE_ROOT%pom.xml" package 1>&2 <nul
if errorlevel 1 (
  echo faultline: error: the build failed; it needs Java 17 or later and Maven on the PATH 1>&2
  exit /b 2
)

:run
set "FAULTLINE_OPTIONS=java.options"
if "%~1"=="lsp" set "FAULTLINE_OPTIONS=lsp.options"
"%FAULTLINE_JAVA%" "@%FAULTLINE_ROOT%server\%FAULTLINE_OPTIONS%" %FAULTLINE_JAVA_OPTIONS% -jar "%FAULTLINE_JAR%" %*
exit /b %errorlevel%
