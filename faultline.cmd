@echo off
rem Runs Faultline. In a checkout it builds the jar first when that is missing or older than the sources.
setlocal
set "FAULTLINE_SCRIPT=%~f0"
set "FAULTLINE_ROOT=%~dp0"
if not defined FAULTLINE_JAVA if defined JAVA_HOME set "FAULTLINE_JAVA=%JAVA_HOME%\bin\java"
if not defined FAULTLINE_JAVA set "FAULTLINE_JAVA=java"

rem PowerShell is slow to start, so it is asked where a link leads only if nothing of Faultline's is here.
if exist "%FAULTLINE_ROOT%faultline.jar" goto found
if exist "%FAULTLINE_ROOT%server\java.options" goto found
for /f "usebackq delims=" %%T in (`powershell -NoProfile -NonInteractive -Command "$file = Get-Item -LiteralPath $env:FAULTLINE_SCRIPT; while ($file.LinkType -eq 'SymbolicLink') { $file = Get-Item -ErrorAction Stop -LiteralPath ([IO.Path]::Combine($file.DirectoryName, @($file.Target)[0])) }; $file.FullName" ^<nul`) do set "FAULTLINE_ROOT=%%~dpT"

:found
set "FAULTLINE_OPTIONS=%FAULTLINE_ROOT%"
set "FAULTLINE_JAR=%FAULTLINE_ROOT%faultline.jar"
if exist "%FAULTLINE_JAR%" goto run
set "FAULTLINE_OPTIONS=%FAULTLINE_ROOT%server\"
set "FAULTLINE_JAR=%FAULTLINE_ROOT%server\target\faultline.jar"
if not exist "%FAULTLINE_ROOT%pom.xml" (
  echo faultline: error: faultline.jar is not beside the launcher; unpack the whole archive, and link to its launcher 1>&2
  exit /b 2
)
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
set "FAULTLINE_KIND=java"
if "%~1"=="lsp" set "FAULTLINE_KIND=lsp"
"%FAULTLINE_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr "@%FAULTLINE_OPTIONS%%FAULTLINE_KIND%.options" %FAULTLINE_JAVA_OPTIONS% -jar "%FAULTLINE_JAR%" %*
exit /b %errorlevel%
