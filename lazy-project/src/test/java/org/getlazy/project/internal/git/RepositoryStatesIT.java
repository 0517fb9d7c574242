package org.getlazy.project.internal.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.project.CheckRequest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One index gives one answer, in every state that a repository can be in. */
@Tag("slow")
class RepositoryStatesIT extends RepositoryTestBase {
  @Test
  void beforeTheFirstCommitEveryFindingIsNew() throws Exception {
    sh("put a.txt 'bad 1'; git add .");
    for (String ref : List.of("HEAD", "main")) {
      assertThat(check(CheckRequest.all().since(ref))).containsExactly("a.txt: bad 1");
      assertThat(check(STAGED.since(ref))).containsExactly("a.txt: bad 1");
    }
    assertThatThrownBy(() -> check(STAGED.since("mian"))).hasMessageContaining("no 'mian'");
  }

  @Test
  void aMergeIsBlamedOnlyForWhatNeitherParentHas() throws Exception {
    sh(
        """
        put lib.txt 'give a'; commit; git checkout -qb topic; put lib.txt 'give b' 'bad 1'; commit
        git checkout -q main; put app.txt 'bad 2' 'use ./lib.txt a'; commit
        git checkout -q topic; git merge -q --no-commit main
        """);
    List<String> clash = List.of("app.txt: use ./lib.txt a");
    assertThat(check(STAGED)).isEmpty();
    assertThat(check(STAGED.since("HEAD"))).isEqualTo(clash);
    assertThat(check(CheckRequest.all().since("main")))
        .containsExactly(clash.get(0), "lib.txt: bad 1");

    // This is how the hook pre-merge-commit learns of the other parent.
    environment.put("GITHEAD_" + sh("cat .git/MERGE_HEAD; rm .git/MERGE_HEAD").strip(), "main");
    assertThat(check(STAGED.since("HEAD"))).isEqualTo(clash);
  }

  @Test
  void anUnresolvedConflictIsNamed() throws Exception {
    sh(
        "commit; git checkout -qb topic; put a.txt 1; commit; git checkout -q main; put a.txt 2; commit; ! git merge topic");
    assertThatThrownBy(() -> check(STAGED)).hasMessageContaining("a.txt has a merge conflict");
  }

  @Test
  void whatWasNotAddedPlaysNoPart() throws Exception {
    sh(
        """
        put .gitignore 'made/' '*.log'; commit
        put a.txt 'use ./untracked.txt a' 'use ./intended.txt a' 'use ./made/x.txt a' 'bad 1'; git add a.txt
        put untracked.txt 'give a'; put intended.txt 'give a' 'bad 2'; git add -N intended.txt
        put made/x.txt 'give a'
        """);
    List<String> expected =
        List.of("a.txt: use ./untracked.txt a", "a.txt: use ./intended.txt a", "a.txt: bad 1");
    assertThat(check(STAGED)).isEqualTo(expected);

    sh("put .off bad; put .gitignore untracked.txt; echo \"exclude: [a.txt]\" >> lazy.yaml");
    write(ProjectFolder.BASELINE_FILE, "not even JSON");
    assertThat(check(STAGED)).isEqualTo(expected);
  }

  @Test
  void aConfigOfLazyThatWasNeverAddedStillHolds() throws Exception {
    useScript("grep bad \"$1\"");
    sh(
        "put a.txt 'bad 1'; git add a.txt; git commit -qm c; put a.txt 'bad 1' worse; git add a.txt");
    assertThat(check(STAGED)).containsExactly("a.txt: bad 1");
    assertThat(check(STAGED.since("HEAD"))).isEmpty();
  }

  @Test
  void aSourceThatAConfigOnlyExcludesIsNoConfig() throws Exception {
    sh(
        """
        put lazy.yaml 'version: 1' 'exclude: [lib.txt, api.pyi]' 'engines:' '  imports:' '    imports: true' \\
          '    include: [app.txt, other.txt]'
        for file in lib.txt api.pyi other.txt; do put $file 'give a'; echo "use ./$file a" >> app.txt; done
        commit; put lib.txt; put api.pyi; put other.txt
        """);
    assertThat(check(SINCE_HEAD))
        .containsExactly(
            "app.txt: use ./lib.txt a", "app.txt: use ./api.pyi a", "app.txt: use ./other.txt a");
  }

  @Test
  void onlyTrackedAttributesConvertStagedFiles() throws Exception {
    sh(
        """
        put .gitattributes 'lf.txt text eol=lf' 'crlf.txt eol=crlf' 'filtered.txt filter=spoil'
        git config filter.spoil.smudge 'sed s/good/bad/'; git config core.autocrlf true
        put .git/info/attributes 'local.txt eol=crlf'
        printf 'good\\r\\n' > lf.txt
        for name in crlf filtered local auto; do put $name.txt good; done; git add .
        """);
    assertThat(check(STAGED)).containsExactly("crlf.txt: CR");
  }

  @Test
  void whatTheUsersSettingsDoToTheWorkTreeIsNotNew() throws Exception {
    sh(
        """
        put .gitattributes 'filtered.txt filter=spoil'
        for name in auto edited filtered; do put $name.txt good; done; commit
        git config filter.spoil.smudge 'sed s/good/bad/'; git config filter.spoil.clean 'sed s/bad/good/'
        git config core.autocrlf true; rm auto.txt filtered.txt; git checkout -q .
        """);
    assertThat(check(CheckRequest.all())).contains("auto.txt: CR", "filtered.txt: bad");
    assertThat(check(SINCE_HEAD)).isEmpty();
  }

  @Test
  void aPointerOfGitLfsStandsForItsContent() throws Exception {
    String id = "ab".repeat(32);
    sh(
        """
        put .git/lfs/objects/ab/ab/%1$s 'bad 1'
        put a.txt 'version https://git-lfs.github.com/spec/v1' 'oid sha256:%1$s' 'size 6'; git add .
        """
            .formatted(id));
    assertThat(check(STAGED)).containsExactly("a.txt: bad 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "git sparse-checkout set --cone --sparse-index app",
        "git update-index --split-index",
        "git update-index --skip-worktree lib/b.txt; rm lib/b.txt",
        "git update-index --assume-unchanged lib/b.txt; put lib/b.txt",
        "rm -rf .git; git init -q --object-format=sha256; commit",
        """
        git config uploadpack.allowFilter true; mv .git ../origin.git; rm -r ./*
        git clone -q --sparse --filter=blob:none "file://$PWD/../origin.git" .; git sparse-checkout add app
        """
      })
  void theWholeIndexIsThere(String setUp) throws Exception {
    sh("put lib/b.txt 'give a'; put app/a.txt 'bad 1'; commit\n" + setUp);
    sh("put app/a.txt 'bad 1' 'use ../lib/b.txt a' 'bad 2'; git add app/a.txt");
    assertThat(check(STAGED.since("HEAD"))).containsExactly("app/a.txt: bad 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"assume-unchanged", "skip-worktree"})
  void aFlagInTheIndexHidesNoRenameAndNoChangeOfAConfig(String flag) throws Exception {
    sh(
        "put a.txt 'bad 1' 'ugly 1'; put .off ugly; commit; git update-index --%s a.txt .off; mv a.txt b.txt; put .off"
            .formatted(flag));
    assertThat(check(CheckRequest.all())).hasSize(2);
    assertThat(check(SINCE_HEAD)).isEmpty();
  }

  @Test
  void aHooksOwnIndexIsUsed() throws Exception {
    sh(
        "commit; put a.txt 'bad 1'; cp .git/index .git/next; GIT_INDEX_FILE=.git/next git add a.txt");
    assertThat(check(STAGED)).isEmpty();
    environment.put("GIT_INDEX_FILE", ".git/next");
    assertThat(check(STAGED)).containsExactly("a.txt: bad 1");
  }

  @Test
  void gitsVariablesNameTheRepository() throws Exception {
    sh("put a.txt 'bad 1'; commit; put a.txt 'bad 1' 'bad 2'; git add .; mv .git ../apart.git");
    environment.putAll(Map.of("GIT_DIR", "../apart.git", "GIT_WORK_TREE", "."));
    assertThat(check(STAGED.since("HEAD"))).containsExactly("a.txt: bad 2");
    assertThat(check(SINCE_HEAD)).containsExactly("a.txt: bad 2");

    environment.put("GIT_WORK_TREE", "../home");
    assertThatThrownBy(() -> check(STAGED)).hasMessageContaining("is not in it");
  }

  @Test
  void aHookOfALinkedWorktreeMayChangeItsFolder() throws Exception {
    sh("commit; git worktree add -q ../linked; cd ../linked; put sub/a.txt 'bad 1'; git add .");
    environment.put("GIT_DIR", root.resolve(".git/worktrees/linked").toString());
    root = folder.resolve("linked/sub");
    assertThat(check(STAGED)).containsExactly("sub/a.txt: bad 1");
  }

  @Test
  void aToolThatAsksGitGetsTheWorkTreesAnswersAndChangesNothing() throws Exception {
    useScript(
        """
        echo $(git rev-parse --show-toplevel) $(git branch --show-current) $(git describe --tags) \\
          $(git remote get-url origin) $(git ls-files) $(git status --porcelain) $(git log --format=%s)
        git tag mark; git config lint.ran yes; git gc -q --prune=now
        """);
    sh("commit; git tag v1; git remote add origin ../far; put a.txt 1; git add .; put b.txt 2");
    String state = "find .git -type f | sort | xargs cksum";
    String before = sh(state);
    environment.put("GIT_DIR", root.resolve(".git").toString());
    for (int run = 0; run < 2; run++) {
      assertThat(check(STAGED))
          .containsExactly("a.txt: " + root + " main v1 ../far a.txt lazy.yaml lint.sh A a.txt c");
    }
    assertThat(sh(state)).isEqualTo(before);
  }

  @Test
  void aConfigAboveTheRepositoryIsFound() throws Exception {
    useScript("cat ../.editorconfig");
    sh("put ../.editorconfig 'root = true'; put a.txt 1; git add .");
    assertThat(check(STAGED)).containsExactly("a.txt: root = true");
  }
}
