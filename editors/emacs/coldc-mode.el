;;; coldc-mode.el --- ColdC, with Firn's language server  -*- lexical-binding: t -*-

;;; Commentary:
;; Load this file, open a .cdc file, and type M-x eglot.

;;; Code:

(defconst coldc-mode-keywords
  `(("^\\(?:\\w+ \\)?\\(?:object\\|method\\|eval\\)\\_>" . font-lock-type-face)
    ("\\$\\(?:\\w\\|_\\)+" . font-lock-variable-name-face)
    ("['~]\\(?:\\w\\|_\\)+" . font-lock-constant-face)
    ,(regexp-opt '("any" "arg" "break" "case" "catch" "continue" "default" "disallow_overrides"
                   "else" "filter" "find" "for" "fork" "handler" "hash" "if" "in" "map" "pass"
                   "return" "switch" "to" "var" "where" "while" "with")
                 'symbols)))

(define-derived-mode coldc-mode prog-mode "ColdC"
  "Edit ColdC."
  (dolist (character '(?$ ?% ?' ?+ ?- ?* ?= ?< ?> ?& ?|))
    (modify-syntax-entry character "."))
  (modify-syntax-entry ?/ ". 12")
  (modify-syntax-entry ?\n ">")
  (setq-local comment-start "// " indent-tabs-mode nil tab-width 4
              font-lock-defaults '(coldc-mode-keywords)))

(add-to-list 'auto-mode-alist '("\\.cdc\\'" . coldc-mode))

(defvar eglot-server-programs)
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(coldc-mode "firn" "lsp")))

(provide 'coldc-mode)
;;; coldc-mode.el ends here
