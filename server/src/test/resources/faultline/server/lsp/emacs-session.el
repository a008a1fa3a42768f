;;; Picks "Generate a smallest test set" from the actions of the open netlist, and saves.  -*- lexical-binding: t -*-
(require 'cl-lib)

(defun wait-for (what condition)
  (let ((deadline (+ (float-time) 120)))
    (while (not (funcall condition))
      (when (> (float-time) deadline) (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.05))))

;; Eglot starts after the first command, and a batch has none.
(run-hooks 'post-command-hook)
(wait-for "the server" #'eglot-current-server)

;; These stand for the user, who picks from the menu and allows the edit.
(cl-letf (((symbol-function 'completing-read) (lambda (&rest _) "Generate a smallest test set"))
          ((symbol-function 'y-or-n-p) #'always)
          (last-nonmenu-event ?\r))
  (call-interactively #'eglot-code-actions)
  (wait-for "the tests" #'buffer-modified-p))
(save-buffer)
(eglot-shutdown (eglot-current-server) nil 60)
