meta: {languages: [PHP]}
run: [php, -d, display_errors=stdout, -d, log_errors=0, -d, html_errors=0, -d, error_reporting=-1, -l]
stdin: true
install: "Get it from your system's packages, as with 'apt install php-cli'."
note: Runs `php -l`.
exit_codes: [0, 255]
fails_on: error
output:
  format: regex
  pattern: '^(?<severity>Parse error|Fatal error|Warning|Deprecated|Notice): +(?<message>.+) in Standard input code on line (?<line>\d+)$'
  fatal_rules: [Parse error, Fatal error]
  severity: {Parse error: error}
