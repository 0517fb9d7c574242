package org.getlazy.project.internal.git;

import static org.assertj.core.api.Assertions.assertThat;

import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a project's own package was installed, the merge base imports its own version of it. */
@Tag("slow")
class InstalledPackagesIT extends RepositoryTestBase {
  private static final String SITE = "$(echo $VENV/lib/python*/site-packages)";

  /** The change takes "new" from the library. It never had "old", so that finding is old. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ln -s ../lib node_modules/pkg",
        "ln -s \"$PWD/lib\" node_modules/pkg",
        // npm link goes through a global folder.
        "ln -s \"$PWD/lib\" ../global; ln -s ../../global node_modules/pkg",
        "rmdir node_modules; mkdir ../far; ln -s ../far node_modules; ln -s \"$PWD/lib\" ../far/pkg",
        "rmdir node_modules; mkdir ../node_modules; ln -s \"$PWD/lib\" ../node_modules/pkg",
        "cp -r lib node_modules/pkg",
        """
        store=.pnpm/pkg@file+lib/node_modules; mkdir -p node_modules/$store
        cp -r lib node_modules/$store/pkg; ln -s $store/pkg node_modules/pkg
        """,
        """
        put package.json {}; store=node_modules/.pnpm/pkg@1/node_modules
        put $store/pkg/package.json '{"peerDependencies": {"@w/lib": "*"}}'
        put $store/pkg/index.txt 'from @w/lib/index.txt'; ln -s ../$store/pkg node_modules/pkg
        mkdir $store/@w; ln -s ../../../../../lib $store/@w/lib
        mkdir node_modules/@w; ln -s ../../lib node_modules/@w/lib
        """
      })
  void aNodePackage(String install) throws Exception {
    sh(
        """
        put .gitignore node_modules; put package.json '{"dependencies": {"pkg": "file:lib"}}'
        put lib/index.txt 'give new' 'give kept'
        put app.txt 'use pkg/index.txt old' 'use pkg/index.txt new' 'use pkg/index.txt kept'; commit
        put lib/index.txt 'give kept'; mkdir node_modules
        """
            + install);
    assertThat(check(SINCE_HEAD)).containsExactly("app.txt: use pkg/index.txt new");
    sh("echo >> app.txt; git add app.txt");
    assertThat(check(STAGED)).containsExactly("app.txt: use pkg/index.txt old");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mv ../dep node_modules; ln -s ../lib node_modules/lib",
        """
        store=.pnpm/dep@1/node_modules; mkdir -p node_modules/$store; mv ../dep node_modules/$store
        ln -s $store/dep node_modules/dep; ln -s ../../../../lib node_modules/$store/lib
        """,
        """
        store=.pnpm/dep@1/node_modules; mkdir -p node_modules/$store node_modules/.pnpm/node_modules
        mv ../dep node_modules/$store; ln -s $store/dep node_modules/dep
        ln -s ../../../lib node_modules/.pnpm/node_modules/lib
        """
      })
  void anInstalledPackageThatLoadsTheProjectsOwnWithoutDeclaringIt(String install)
      throws Exception {
    Prerequisites.program("node");
    useScript("node -e 'require(\"dep\")'; node node_modules/dep/module.mjs");
    sh(
        """
        put .gitignore node_modules; put lib/index.js 'module.exports = "staged"'; put lib/data staged
        put a.txt; git add .; sed -i s/staged/unstaged/ lib/*; mv lib/index.js lib/main.js
        put lib/package.json '{"main": "main.js"}'; mkdir node_modules
        put ../dep/module.mjs 'import lib from "lib"; console.log("import", lib)'
        put ../dep/index.js 'console.log("require", require("lib")); const fs = require("fs")' \\
          'const top = fs.realpathSync.native("node_modules/dep").replace(/node_modules.*/, "")' \\
          'console.log("read", fs.readFileSync(top + "lib/data", "utf8"))'
        """
            + install);
    String[] expected = {"a.txt: require staged", "a.txt: import staged", "a.txt: read staged"};
    assertThat(check(STAGED)).containsExactlyInAnyOrder(expected);

    sh("echo '    env: {NODE_OPTIONS: --no-warnings}' >> lazy.yaml; git add lazy.yaml");
    assertThat(check(STAGED)).containsExactlyInAnyOrder(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "put tool.ini \"$PWD/lib\"",
        "put .gitignore tool.ini; put tool.ini \"$PWD/lib\"",
        "ln -s \"$PWD\" ~/work; put tool.ini '~/work/lib'"
      })
  void aConfigThatNamesTheWorkTree(String config) throws Exception {
    useScript("cat \"$(head -1 tool.ini | sed \"s,^~,$HOME,\")/v\"");
    sh(config + "; put lib/v old; put a.txt; commit; put lib/v old new");
    assertThat(check(SINCE_HEAD)).containsExactly("a.txt: new");

    sh("echo >> tool.ini; echo >> a.txt; git add .; put lib/v old unstaged");
    assertThat(check(SINCE_HEAD)).containsExactly("a.txt: unstaged");
    assertThat(check(STAGED.since("HEAD"))).containsExactly("a.txt: new");
  }

  @Test
  void aConfigIsItselfCheckedAsGitHasIt() throws Exception {
    useScript("wc -c < \"$1\" | tr -d ' '");
    sh("put .paths.txt \"$PWD\"; git add .");
    assertThat(check(STAGED)).containsExactly(".paths.txt: " + (root + "\n").length());
  }

  @Test
  void aPatternThatLooksLikeTheWorkTreesPathStays() throws Exception {
    useScript("wc -c < tool.ini | tr -d ' '");
    sh("put tool.ini \"$PWD/**\"; put \".$PWD/file\"; put a.txt; git add .");
    assertThat(check(STAGED)).containsExactly("a.txt: " + (root + "/**\n").length());
  }

  @Test
  void theProgramsOfAnNpmWorkspaceAndOfPnpm() throws Exception {
    Prerequisites.program("npm");
    useScript("node_modules/.bin/tool; node_modules/.bin/shim");
    sh(
        """
        put .gitignore node_modules; put package.json '{"workspaces": ["lib"]}'
        put lib/package.json '{"name": "lib", "version": "1.0.0", "bin": {"tool": "tool.js"}}'
        put lib/tool.js '#!/usr/bin/env node' 'console.log("staged")'
        npm install --offline --no-audit --no-fund --no-update-notifier
        put node_modules/.bin/shim '#!/bin/sh' "NODE_PATH='$PWD/lib' node -e 'require(\\"tool\\")' | sed s/d/D/"
        chmod +x node_modules/.bin/shim; put a.txt; git add .; sed -i s/staged/unstaged/ lib/tool.js
        """);
    assertThat(check(STAGED)).containsExactlyInAnyOrder("a.txt: staged", "a.txt: stageD");
  }

  @Test
  void linksAndPathsThatNameTheWorkTree() throws Exception {
    useScript(
        """
        cat absolute relative vendor/deep/lib/v "$MYPYPATH/v" "${NODE_PATH#*:}/v" | uniq
        cat "$(cut -d'"' -f4 build/compile_commands.json)/v" "$(cut -d'"' -f4 compile_commands.json)/v" | uniq
        """);
    sh(
        """
        put .gitignore build vendor; put lib/v staged; put a.txt; ln -s "$PWD" ../alias
        ln -s "$PWD/lib/v" absolute; ln -s '../my repo/lib/v' relative
        mkdir -p vendor/deep; ln -s ../../lib vendor/deep/lib
        put compile_commands.json "[{\\"directory\\": \\"$PWD/lib\\"}]"; mkdir build; cp compile_commands.json build
        git add .; put lib/v unstaged
        """);
    environment.put("MYPYPATH", root + "/lib");
    environment.put("NODE_PATH", "/usr/lib:" + folder + "/alias/lib");
    assertThat(check(STAGED)).isNotEmpty().containsOnly("a.txt: staged");
  }

  @Test
  void whatMayBeBuiltFromAChangeCannotMakeAFindingOld() throws Exception {
    sh(
        """
        put .gitignore dist generated; put lib/package.json '{"main": "./dist/bundle.txt"}'
        put lib/source.js a; put api.proto a; put other.proto a; put app.txt; commit
        put lib/source.js b; put api.proto b
        for file in lib/dist/bundle generated/api_pb2 generated/other_pb2; do put $file.txt; done
        """);
    useScript("ls lib/dist/* generated/* 2>/dev/null; true");
    assertThat(check(SINCE_HEAD))
        .containsExactlyInAnyOrder(
            "app.txt: lib/dist/bundle.txt", "app.txt: generated/api_pb2.txt");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "put $SITE/pkg.pth \"$PWD/src\"",
        "put $SITE/easy-install.pth \"$(realpath --relative-to=$SITE src)\"",
        "ln -s \"$PWD/src/pkg.py\" $SITE/pkg.py",
        """
        put $SITE/pkg.pth 'import __editable___pkg_finder'
        put $SITE/__editable___pkg_finder.py 'import sys, importlib.util as u' "MAPPING = {'pkg': '$PWD/src/pkg.py'}" \\
          'class Finder:' ' def find_spec(n, *_): return u.spec_from_file_location(n, MAPPING[n]) if n in MAPPING else None' \\
          'sys.meta_path.append(Finder)'
        """,
        """
        put $SITE/pkg.py 'print("unstaged")'; put $SITE/pkg-1.dist-info/RECORD 'pkg.py,,'
        put $SITE/pkg-1.dist-info/direct_url.json "{\\"url\\": \\"file://$(pwd | sed 's/ /%20/')\\"}"
        """
      })
  void aPythonPackage(String install) throws Exception {
    Prerequisites.program("python3");
    // With -I, Python reads no variables, like the type checkers that are not written in it.

    useScript("\"${VIRTUAL_ENV:-.venv}/bin/python\" -I -c 'import pkg'");
    sh(
        "put .gitignore .venv; put src/pkg.py 'print(\"staged\")'; put a.txt; git add .; sed -i s/staged/unstaged/ src/pkg.py");
    String setUp = "python3 -m venv --without-pip $VENV; SITE=" + SITE + "\n" + install;

    sh("VENV=.venv; " + setUp);
    assertThat(check(STAGED)).containsExactly("a.txt: staged");

    sh("rm -r .venv; VENV=../env; " + setUp);
    environment.put("VIRTUAL_ENV", folder.resolve("env").toString());
    assertThat(check(STAGED)).containsExactly("a.txt: staged");

    if (install.contains(".pth")) {
      // An interpreter that lazy knows nothing of, such as the system's or conda's.
      environment.remove("VIRTUAL_ENV");
      sh("put lint.sh \"%s/env/bin/python -c 'import pkg'\"; git add lint.sh".formatted(folder));
      assertThat(check(STAGED)).containsExactly("a.txt: staged");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {".venv", "../env"})
  void aScriptOfAVirtualEnvironmentStartsTheSnapshotsPython(String place) throws Exception {
    Prerequisites.program("python3");
    useScript(".venv/bin/tool");
    sh(
        """
        put .gitignore .venv; put src/pkg.py 'print("staged")'; put a.txt; git add .; sed -i s/staged/unstaged/ src/pkg.py
        VENV=%s; python3 -m venv --without-pip $VENV; put %s/pkg.pth "$PWD/src"; [ -e .venv ] || ln -s $VENV .venv
        ln -s "$PWD" ../alias; put .venv/bin/tool "#!%s/bin/python -E" 'import pkg'; chmod +x .venv/bin/tool
        """
            .formatted(place, SITE, folder.resolve("alias").resolve(place).normalize()));
    assertThat(check(STAGED)).containsExactly("a.txt: staged");
  }
}
