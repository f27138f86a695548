# The side panel of `emfact serve`.
open: Try other inputs
close: Close
scenario: Scenario
none: none
reset: Reset all
note: Your files stay as they are.
more: more cells
stale: Errors. Below is the last good version.
errors: Errors
warnings: Warnings
gone: emfact serve has stopped. This page no longer follows.
