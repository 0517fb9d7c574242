package org.getlazy.core.internal.comment;

import static org.getlazy.core.internal.comment.CommentTokens.betweenLines;
import static org.getlazy.core.internal.comment.CommentTokens.block;
import static org.getlazy.core.internal.comment.CommentTokens.line;
import static org.getlazy.core.internal.comment.CommentTokens.lineUntil;
import static org.getlazy.core.internal.comment.CommentTokens.nested;
import static org.getlazy.core.internal.comment.Heredocs.Terminator.ALONE;
import static org.getlazy.core.internal.comment.Heredocs.Terminator.BEFORE_CODE;
import static org.getlazy.core.internal.comment.Heredocs.Terminator.INDENTED;
import static org.getlazy.core.internal.comment.Operands.perlOperator;
import static org.getlazy.core.internal.comment.Token.plain;
import static org.getlazy.core.internal.comment.TokenCondition.AFTER_SPACE;
import static org.getlazy.core.internal.comment.TokenCondition.FIRST_ON_LINE;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The table of languages. A grammar is built when its language is first asked for. */
final class Grammars {
  private static final String SLASHES = "// …";
  private static final String HASH = "# …";
  private static final String DASHES = "-- …";
  private static final String ANGLES = "<!-- … -->";

  private static final QuotedString DOUBLE = QuotedString.of("\"");
  private static final QuotedString SINGLE = QuotedString.of("'");
  private static final QuotedString BACKTICK = QuotedString.of("`");
  private static final QuotedString TRIPLE_DOUBLE = QuotedString.of("\"\"\"");
  private static final QuotedString TRIPLE_SINGLE = QuotedString.of("'''");

  private static final Grammar FALLBACK = fallback();
  private static final Map<String, Grammar> BUILT = new ConcurrentHashMap<>();

  private Grammars() {}

  /** The grammar for a Linguist name. */
  static Grammar of(String language) {
    Grammar grammar = BUILT.getOrDefault(language, FALLBACK);
    if (FALLBACK.equals(grammar)) {
      grammar = build(language);
      // Clients can send any name, so unknown ones are not kept.
      if (!FALLBACK.equals(grammar)) {
        BUILT.put(language, grammar);
      }
    }
    return grammar;
  }

  private static Grammar build(String language) {
    return switch (language) {
      case "C",
          "C++",
          "Objective-C",
          "Objective-C++",
          "Cuda",
          "HIP",
          "Metal",
          "OpenCL",
          "GLSL",
          "HLSL",
          "WGSL",
          "Verilog",
          "SystemVerilog",
          "Yacc" ->
          cFamily().with(Literals.cppRaw());
      case "Java", "AspectJ", "Processing", "AIDL", "Vala" -> cFamily().with(TRIPLE_DOUBLE.token());
      case "Apex",
          "Solidity",
          "Protocol Buffer",
          "Thrift",
          "Haxe",
          "ActionScript",
          "Prisma",
          "ANTLR",
          "Graphviz (DOT)",
          "JSON with Comments",
          "JSON5" ->
          twoQuotes();
      case "JSON", "JSONLD", "Jupyter Notebook" -> twoQuotes().writing("");
      case "Kotlin", "Gradle Kotlin DSL" -> kotlin();
      case "Scala" -> cFamily().with(nested("/*", "*/"), TRIPLE_DOUBLE.raw().token());
      case "Groovy", "Gradle", "Nextflow" -> groovy();
      case "Dart" -> dart();
      case "C#" -> cSharp();
      case "Go", "Go Module", "Go Workspace" ->
          cFamily().with(BACKTICK.raw().spanningLines().token());
      case "Rust" -> rust();
      case "Swift" -> swift();
      case "Zig" -> cFamily().with(QuotedString.between("\\\\", "\n").raw().token());
      case "JavaScript", "TypeScript", "TSX", "QML", "ArkTS", "Jest Snapshot" -> javaScript();
      case "CSS", "PostCSS" -> css();
      case "SCSS", "Less", "Sass", "Stylus", "SugarSS" -> scss();
      case "PHP", "HTML+PHP", "Hack" -> php();
      case "Python", "Cython", "Starlark", "Snakemake", "Mojo", "GDScript", "Vyper", "Meson" ->
          python();
      case "Ruby", "Crystal" -> ruby();
      case "Perl" -> perl();
      case "Shell", "fish", "Tcsh", "Alpine Abuild", "Gentoo Ebuild", "OpenRC runscript" -> shell();
      case "PowerShell" -> powerShell();
      case "Batchfile" -> batch();
      case "Dockerfile" -> dockerfile();
      case "Makefile" -> Grammar.of(HASH, Markup.recipe(shell()), Literals.escape(), line("#"));
      case "CMake" -> cmake();
      case "R", "Puppet" ->
          Grammar.of(
              HASH, line("#"), DOUBLE.spanningLines().token(), SINGLE.spanningLines().token());
      case "Elixir" ->
          python().with(DOUBLE.interpolating("#{").token().only(Grammars::isLoneQuote));
      case "CoffeeScript" -> python().with(block("###", "###").only(Grammars::isThreeHashes));
      case "Julia" -> hashAndStrings().with(nested("#=", "=#"), Literals.character());
      case "Nim" -> hashAndStrings().with(nested("#[", "]#"), Literals.character());
      case "GraphQL", "Awk", "Open Policy Agent", "jq" -> hashAndStrings();
      case "Nix" -> nix();
      case "YAML", "Common Workflow Language", "RAML", "Salt", "OASv2-yaml", "OASv3-yaml" -> yaml();
      case "TOML" -> hashAndStrings().with(TRIPLE_SINGLE.raw().token(), SINGLE.raw().token());
      case "HCL" -> hcl();
      case "INI" -> ini().writing("; …");
      case "EditorConfig", "Git Config", "NPM Config", "desktop" -> ini();
      case "Java Properties" -> properties();
      case "Ignore List", "Git Attributes", "Git Commit", "Gherkin", "crontab" ->
          Grammar.of(HASH, line("#").only(FIRST_ON_LINE));
      case "Dotenv",
          "Nginx",
          "ApacheConf",
          "Pip Requirements",
          "CODEOWNERS",
          "Procfile",
          "Just",
          "SSH Config",
          "Caddyfile",
          "Tcl",
          "Ninja",
          "Browserslist" ->
          Grammar.of(HASH, line("#").only(AFTER_SPACE), DOUBLE.token(), SINGLE.token());
      case "SQL", "PLSQL", "PLpgSQL", "TSQL", "SQLPL", "HiveQL", "CQL" -> sql();
      case "Lua", "Luau" -> lua();
      case "Haskell", "Elm", "PureScript", "Idris", "Agda" -> haskell();
      case "Ada", "VHDL" ->
          Grammar.of(DASHES, line("--"), Literals.character(), DOUBLE.raw().token());
      case "Common Lisp",
          "Scheme",
          "Racket",
          "Emacs Lisp",
          "Clojure",
          "edn",
          "Fennel",
          "Hy",
          "LFE" ->
          lisp();
      case "OCaml", "Standard ML" -> ml();
      case "F#" ->
          ml().with(line("//"), plain("(*)"), TRIPLE_DOUBLE.raw().token()).writing(SLASHES);
      case "Erlang", "Prolog" ->
          Grammar.of("% …", line("%"), plain("$%"), plain("$\""), DOUBLE.token(), SINGLE.token());
      case "TeX" -> Grammar.of("% …", Literals.escape(), line("%"));
      case "Fortran", "Fortran Free Form" ->
          Grammar.of("! …", line("!"), DOUBLE.raw().token(), SINGLE.raw().token());
      case "Visual Basic .NET", "Visual Basic 6.0", "VBA", "VBScript" ->
          Grammar.of("' …", line("'"), DOUBLE.raw().token());
      case "Vim script" -> Grammar.of("\" …", line("\"").only(FIRST_ON_LINE));
      case "HTML", "Vue", "Svelte", "Riot" -> html();
      case "Astro" -> html().startingWith(Markup.frontMatter(javaScript()));
      case "HTML+ERB", "HTML+EEX", "EJS" -> html().with(block("<%#", "%>"));
      case "Java Server Pages", "ASP.NET" -> html().with(block("<%--", "--%>"));
      case "HTML+Razor" -> html().with(block("@*", "*@"));
      case "Blade" -> html().with(block("{{--", "--}}"));
      case "Handlebars", "Mustache" -> html().with(block("{{!--", "--}}"), block("{{!", "}}"));
      case "Jinja", "Twig", "Nunjucks" -> html().with(block("{#", "#}")).writing("{# … #}");
      case "XML", "SVG", "XSLT", "Maven POM", "Ant Build System", "XML Property List", "XProc" ->
          xml();
      case "Markdown", "RMarkdown" -> markdown();
      case "CSV", "TSV", "Diff" -> Grammar.of("");
      default -> FALLBACK;
    };
  }

  /** For unknown languages. It accepts a comment marker only where it is unambiguous. */
  private static Grammar fallback() {
    return Grammar.of(
        "",
        line("//").only(AFTER_SPACE),
        line("#").only(AFTER_SPACE),
        line("--").only(AFTER_SPACE),
        line(";").only(FIRST_ON_LINE),
        line("%").only(FIRST_ON_LINE),
        block("/*", "*/").only(AFTER_SPACE),
        block("<!--", "-->"),
        DOUBLE.token(),
        SINGLE.token().only(TokenCondition.NOT_IN_WORD));
  }

  private static Grammar cFamily() {
    return Grammar.of(SLASHES, line("//"), block("/*", "*/"), DOUBLE.token(), Literals.character());
  }

  private static Grammar twoQuotes() {
    return cFamily().with(SINGLE.token());
  }

  private static Grammar kotlin() {
    return cFamily()
        .with(
            nested("/*", "*/"),
            TRIPLE_DOUBLE.raw().interpolating("${").token(),
            DOUBLE.interpolating("${").token(),
            BACKTICK.raw().token());
  }

  private static Grammar groovy() {
    return Grammar.of(
        SLASHES,
        line("//"),
        block("/*", "*/"),
        new Operands("return case in assert").regex(),
        TRIPLE_DOUBLE.interpolating("${").token(),
        TRIPLE_SINGLE.token(),
        DOUBLE.interpolating("${").token(),
        SINGLE.token());
  }

  private static Grammar dart() {
    return Grammar.of(
        SLASHES,
        line("//"),
        nested("/*", "*/"),
        QuotedString.between("r\"\"\"", "\"\"\"").raw().token(),
        QuotedString.between("r'''", "'''").raw().token(),
        QuotedString.between("r\"", "\"").raw().token(),
        QuotedString.between("r'", "'").raw().token(),
        TRIPLE_DOUBLE.interpolating("${").token(),
        TRIPLE_SINGLE.interpolating("${").token(),
        DOUBLE.interpolating("${").token(),
        SINGLE.interpolating("${").token());
  }

  private static Grammar cSharp() {
    return cFamily()
        .with(
            Literals.verbatim("@\""),
            Literals.verbatim("@$\""),
            Literals.quoteRun(),
            QuotedString.between("$\"", "\"")
                .interpolating("{")
                .token()
                .only((text, offset) -> isLoneQuote(text, offset + 1)));
  }

  private static Grammar rust() {
    return cFamily()
        .with(
            nested("/*", "*/"),
            Literals.rustRaw("r"),
            Literals.rustRaw("br"),
            Literals.rustRaw("cr"),
            DOUBLE.spanningLines().token());
  }

  private static Grammar swift() {
    return cFamily()
        .with(
            nested("/*", "*/"),
            Literals.swiftRaw(),
            TRIPLE_DOUBLE.interpolating("\\(").token(),
            DOUBLE.interpolating("\\(").token());
  }

  private static Grammar javaScript() {
    Operands operands =
        new Operands(
            "return typeof instanceof case in of void delete throw new else do yield await"
                + " default from import as extends");
    return Grammar.of(
        SLASHES,
        line("//"),
        block("/*", "*/"),
        operands.regex(),
        operands.apostrophe(),
        DOUBLE.token(),
        SINGLE.token(),
        BACKTICK.spanningLines().interpolating("${").token(),
        Literals.url(),
        Literals.escape());
  }

  private static Grammar css() {
    return Grammar.of(
        "/* … */",
        block("/*", "*/"),
        DOUBLE.token(),
        SINGLE.token(),
        Literals.cssUrl(),
        Literals.escape());
  }

  private static Grammar scss() {
    return css().with(line("//"), Literals.url()).writing(SLASHES);
  }

  private static Grammar php() {
    Token.Reader outside = Markup.outsidePhp(html());
    return Grammar.of(
            SLASHES,
            new Token("?>", outside),
            lineUntil("//", "?>"),
            plain("#["),
            lineUntil("#", "?>"),
            block("/*", "*/"),
            Heredocs.opener("<<<", BEFORE_CODE, true),
            DOUBLE.spanningLines().token(),
            SINGLE.spanningLines().token(),
            BACKTICK.token())
        .startingWith(outside);
  }

  private static Grammar hashAndStrings() {
    return Grammar.of(HASH, line("#"), TRIPLE_DOUBLE.token(), DOUBLE.token());
  }

  private static Grammar python() {
    return hashAndStrings().with(TRIPLE_SINGLE.token(), SINGLE.token());
  }

  private static Grammar ruby() {
    Operands operands =
        new Operands("if elsif unless when while until and or not return then in puts match");
    return Grammar.of(
        HASH,
        line("#"),
        betweenLines("=begin", "=end"),
        Literals.endOfCode("__END__"),
        Heredocs.opener("<<~", INDENTED, false),
        Heredocs.opener("<<-", INDENTED, false),
        Heredocs.opener("<<", ALONE, false),
        DOUBLE.spanningLines().interpolating("#{").token().only(TokenCondition.notAfter("$")),
        SINGLE.spanningLines().token().only(TokenCondition.notAfter("$")),
        BACKTICK.token().only(TokenCondition.notAfter("$")),
        operands.regex(),
        operands.percentLiteral(),
        operands.questionCharacter(),
        Literals.escape());
  }

  private static Grammar perl() {
    Operands operands =
        new Operands("if elsif unless when while until and or not return split grep map");
    return Grammar.of(
        HASH,
        line("#").only(TokenCondition.notAfter("$")),
        plain("=cut"),
        betweenLines("=", "=cut")
            .only((text, offset) -> Character.isLetter(Chars.at(text, offset + 1))),
        Literals.endOfCode("__END__"),
        Literals.endOfCode("__DATA__"),
        Heredocs.opener("<<~", INDENTED, false),
        Heredocs.opener("<<", ALONE, false),
        DOUBLE.spanningLines().token().only(TokenCondition.notAfter("$")),
        SINGLE.spanningLines().token().only(TokenCondition.notAfter("$")),
        BACKTICK.token().only(TokenCondition.notAfter("$")),
        plain("//"),
        operands.regex().only(TokenCondition.notAfter("$")),
        perlOperator("q", false),
        perlOperator("qq", false),
        perlOperator("qw", false),
        perlOperator("qr", false),
        perlOperator("qx", false),
        perlOperator("m", false),
        perlOperator("s", true),
        perlOperator("tr", true),
        perlOperator("y", true));
  }

  private static Grammar shell() {
    return Grammar.of(
        HASH,
        line("#").only(TokenCondition.after(" \t\r\n;&|")),
        Literals.escape(),
        Heredocs.opener("<<-", INDENTED, true),
        Heredocs.opener("<<", ALONE, true),
        QuotedString.between("$'", "'").spanningLines().token(),
        SINGLE.raw().spanningLines().token(),
        DOUBLE.spanningLines().interpolating("$(").token());
  }

  private static Grammar powerShell() {
    return Grammar.of(
        HASH,
        block("<#", "#>"),
        line("#").only(TokenCondition.NOT_IN_WORD),
        QuotedString.between("@\"", "\"@").raw().spanningLines().token(),
        QuotedString.between("@'", "'@").raw().spanningLines().token(),
        DOUBLE.raw().token(),
        SINGLE.raw().token());
  }

  private static Grammar batch() {
    TokenCondition command = TokenCondition.after(" \t\r\n@");
    return Grammar.of(
        "REM …",
        line("::").only(FIRST_ON_LINE),
        line("REM ").only(command),
        line("Rem ").only(command),
        line("rem ").only(command),
        DOUBLE.raw().token());
  }

  private static Grammar dockerfile() {
    return Grammar.of(
        HASH,
        line("#").only(FIRST_ON_LINE),
        Heredocs.opener("<<-", INDENTED, true),
        Heredocs.opener("<<", ALONE, true));
  }

  private static Grammar cmake() {
    return Grammar.of(
        HASH,
        block("#[[", "]]"),
        line("#"),
        Literals.escape(),
        Literals.longBracket(),
        DOUBLE.spanningLines().token());
  }

  private static Grammar nix() {
    return Grammar.of(
        HASH,
        line("#"),
        block("/*", "*/").only(TokenCondition.NOT_IN_WORD),
        QuotedString.of("''").raw().spanningLines().token().only(TokenCondition.NOT_IN_WORD),
        DOUBLE.spanningLines().interpolating("${").token());
  }

  private static Grammar yaml() {
    return Grammar.of(HASH).startingWith(YamlReader::read);
  }

  private static Grammar hcl() {
    return Grammar.of(
        HASH,
        line("#"),
        line("//"),
        block("/*", "*/"),
        Heredocs.opener("<<-", INDENTED, true),
        Heredocs.opener("<<", INDENTED, true),
        DOUBLE.interpolating("${").token());
  }

  private static Grammar ini() {
    return Grammar.of(
        HASH, line(";").only(AFTER_SPACE), line("#").only(AFTER_SPACE), DOUBLE.token());
  }

  private static Grammar properties() {
    // The line after a trailing backslash belongs to the value, however it starts.
    Token.Reader continuation =
        (scan, start) ->
            Chars.skip(
                scan.text(), Chars.pastEscape(scan.text(), start), c -> Chars.isOneOf(c, " \t#!"));
    return Grammar.of(
        HASH,
        new Token("\\", continuation),
        line("#").only(FIRST_ON_LINE),
        line("!").only(FIRST_ON_LINE));
  }

  private static Grammar sql() {
    return Grammar.of(
        DASHES,
        line("--"),
        line("#").only(FIRST_ON_LINE),
        block("/*", "*/"),
        Literals.sqlString(),
        Literals.dollarQuoted(),
        DOUBLE.raw().token(),
        BACKTICK.raw().token());
  }

  private static Grammar lua() {
    return Grammar.of(
        DASHES,
        CommentTokens.longBracket(),
        line("--"),
        Literals.longBracket(),
        DOUBLE.token(),
        SINGLE.token());
  }

  private static Grammar haskell() {
    // Dashes beside another symbol are an operator, such as "-->".
    String symbols = "!#$%&*+./<=>?@\\^|~:";
    return Grammar.of(
        DASHES,
        nested("{-", "-}"),
        line("--")
            .only(
                (text, offset) ->
                    !Chars.isOneOf(
                        Chars.at(text, Chars.skip(text, offset, c -> c == '-')), symbols))
            .only(TokenCondition.notAfter(symbols + "-")),
        TRIPLE_DOUBLE.token(),
        DOUBLE.token(),
        Literals.character().only(TokenCondition.NOT_IN_WORD));
  }

  private static Grammar lisp() {
    return Grammar.of(
        ";; …", line(";"), nested("#|", "|#"), Literals.escape(), DOUBLE.spanningLines().token());
  }

  private static Grammar ml() {
    return Grammar.of(
        "(* … *)", nested("(*", "*)"), DOUBLE.spanningLines().token(), Literals.character());
  }

  private static Grammar xml() {
    return Grammar.of(
        ANGLES,
        block("<!--", "-->"),
        new Token("<![CDATA[", (scan, start) -> Chars.past(scan.text(), "]]>", start)),
        new Token("<?", (scan, start) -> Chars.past(scan.text(), "?>", start)));
  }

  private static Grammar html() {
    return Grammar.of(
        ANGLES, plain("<!-->"), block("<!--", "-->"), Markup.tag(javaScript(), css(), scss()));
  }

  private static Grammar markdown() {
    Token.Reader frontMatter = Markup.frontMatter(yaml());
    return Grammar.of(ANGLES)
        .startingWith((scan, start) -> MarkdownReader.read(scan, frontMatter.read(scan, start)));
  }

  private static boolean isLoneQuote(String text, int offset) {
    return !text.startsWith("\"\"\"", offset);
  }

  private static boolean isThreeHashes(String text, int offset) {
    return Chars.at(text, offset + 3) != '#';
  }
}
