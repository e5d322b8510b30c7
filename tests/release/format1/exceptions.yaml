# Results of format 1 that were wrong, each with its right value. docs/upgrading.md tells users.
#
# - name: a-short-name
#   why: What was wrong, and how the right value was worked out.
#   right:
#     QUESTION, as in questions.yaml:
#       PATH, as a failure prints it: the right value, or `<absent>`
