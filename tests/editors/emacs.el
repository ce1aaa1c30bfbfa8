;;; emacs.el --- -*- lexical-binding: t -*-
;; Works on program.while as a user would, and writes what Emacs shows to seen.json.

(require 'json)

(defconst patience (string-to-number (getenv "PATIENCE")))

(defun wait-for (what condition)
  (let ((deadline (+ (float-time) patience)))
    (while (not (funcall condition))
      (when (> (float-time) deadline)
        (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.02))))

(defun underlined ()
  (vconcat (mapcar (lambda (each)
                     (buffer-substring-no-properties (flymake-diagnostic-beg each)
                                                     (flymake-diagnostic-end each)))
                   (flymake-diagnostics))))

(defun wait-for-underlined (what count)
  "In batch mode Emacs is never idle, so do what Eglot's and Flymake's idle timers would."
  (wait-for what (lambda ()
                   (eglot--signal-textDocument/didChange)
                   (flymake-start)
                   (accept-process-output nil 0.1)
                   (= (length (underlined)) count)))
  (underlined))

(setq eglot-connect-timeout patience
      eglot-sync-connect t
      jsonrpc-default-request-timeout patience)
(prefer-coding-system 'utf-8)

(let (seen hover)
  (find-file "program.while")
  (run-hooks 'post-command-hook)        ; Where `eglot-ensure' connects.
  (push (cons 'underlined (wait-for-underlined "diagnostics" 2)) seen)

  (search-forward "write ")
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (wait-for "the hover" (lambda () hover))
  (push (cons 'hover hover) seen)

  (xref-find-definitions (xref-backend-identifier-at-point 'eglot))
  (push (cons 'definition (buffer-substring-no-properties (point) (line-end-position))) seen)

  (search-forward "2")
  (delete-char -1)
  (insert "x")
  (push (cons 'underlinedAfterEdit (wait-for-underlined "the edit to show" 1)) seen)

  (set-buffer-modified-p nil)
  (with-temp-file "seen.json" (insert (json-encode seen))))
