meta: {languages: [PHP]}
run: [phpcs, -q, --report=checkstyle, --no-cache, --no-colors, --basepath=, "{files}"]
fallbacks: [[vendor/bin/phpcs, -q, --report=checkstyle, --no-cache, --no-colors, --basepath=, "{files}"]]
rewrite: [phpcbf, -q, --no-cache, "{files}"]
install: "Run 'composer require --dev squizlabs/php_codesniffer'."
exit_codes: [0-3]
config_files: &configs [.phpcs.xml, phpcs.xml, .phpcs.xml.dist, phpcs.xml.dist]
root_markers: *configs
canary: {text: "<?php \nclass a_b{function C_d($e){if($e)\t{ eval ( \"a\" ) ;;return array(TRUE,@f( 1 ));}}} echo 1 ?>"}
project: {config_names_files: '<file[\s>]', args: [.], file_types_key: extensions}
# Its config may let warnings or errors pass.
fails_on: exit_code
cache_unless: '_on_exit|autoload|installed_paths|ref="\.|vendor/bin/'
scripts:
  options: '-[nw] | --(?:standard|sniffs|exclude|ignore|extensions|tab-width|(?:error-|warning-)?severity)=\S+'
  ignored: '-[psqv]+ | --(?:no-)?(?:colors|cache) | --(?:report[\w-]*|parallel|cache|basepath)=\S+'
output: {format: checkstyle, columns: characters}
