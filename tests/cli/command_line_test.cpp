#include <unistd.h>

#include "core/base/unicode.hpp"
#include "tests/support/process.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static Outcome brlabel_in(const TempDir& folder, std::vector<std::string> words) {
  words.insert(words.begin(), built("cli/brlabel"));
  return run(words, {.directory = folder.path()});
}

static Outcome template_job(const TempDir& folder, std::vector<std::string> words) {
  words.insert(words.begin(), {"template", "print", "1", "-m", "QL-820NWB", "-o", "-"});
  return brlabel_in(folder, words);
}

TEST(no_output_replaces_a_file_of_the_user) {
  const TempDir folder;
  const std::string pdf = read_text(in_source("samples/label.pdf"));
  const std::string png = run_ok({"convert", "-size", "90x90", "xc:black", "png:-"});
  const std::vector<std::pair<std::string, std::string>> files{
      {"a.pdf", pdf}, {"b.pdf", pdf}, {"a.png", png}, {"b.png", png}, {"rows.csv", "Name\nAda\n"}};
  for (const auto& [name, content] : files) folder.write(name, content);
  EXPECT_EQ(symlink("rows.csv", (folder / "link").c_str()), 0);
  const auto print = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"print", "-m", "QL-820NWB", "--media", "62"});
    return brlabel_in(folder, words);
  };
  for (const Outcome& refused :
       {print({"--preview", "a.pdf", "b.pdf"}), print({"--preview", "a.png", "b.png"}),
        print({"a.png", "--preview", "./a.png"}), print({"a.pdf", "--preview", "rows.csv"}),
        print({"a.pdf", "-o", "a.pdf"}), print({"-o", "a.pdf", "b.pdf"}),
        brlabel_in(folder,
                   {"template", "print", "1", "-m", "QL-820NWB", "--csv", "rows.csv", "-o", "link"})}) {
    EXPECT_CONTAINS(refused.err, "would be lost");
    EXPECT_EQ(refused.exit_code, 1);
  }
  for (const auto& [name, content] : files) EXPECT(read_text(folder / name) == content);

  for (int round = 0; round < 2; ++round) {
    EXPECT_EQ(print({"--preview", "a-preview.png", "b.png"}).exit_code, 0);
    EXPECT_CONTAINS(print({"a.pdf", "-o", "landscape"}).err, "nothing was sent");
  }
}

TEST(help_and_version_are_words_too_and_slips_get_a_suggestion) {
  const TempDir folder;
  const std::string help = brlabel_in(folder, {"help", "print"}).out;
  EXPECT_EQ(help, brlabel_in(folder, {"print", "--help"}).out);
  for (const char* flag : {"--printer", "--model", "--media,", "--preview", "--copies"}) {
    EXPECT(help.find(flag) < help.find("Printer:"));
  }
  EXPECT_CONTAINS(brlabel_in(folder, {"help", "template", "print"}).out, "--from-row");
  EXPECT_EQ(brlabel_in(folder, {"version"}).out, "brlabel " BRLABEL_VERSION "\n");
  const auto refusal = [&](const std::vector<std::string>& words) {
    const Outcome outcome = brlabel_in(folder, words);
    EXPECT_EQ(outcome.exit_code, 2);
    return outcome.err;
  };
  EXPECT_CONTAINS(refusal({"pirnt", "a.pdf"}), "(did you mean \"print\"?)");
  EXPECT_CONTAINS(refusal({"help", "staus"}), "(did you mean \"status\"?)");
  EXPECT_CONTAINS(refusal({"settings", "exprot"}), "(did you mean \"export\"?)");
  EXPECT_CONTAINS(refusal({"print", "--previw=a.png"}), "no flag --previw (did you mean \"--preview\"?)");
}

TEST(cut_takes_the_same_words_everywhere) {
  const TempDir folder;
  const auto jobs = [&](const char* word) {
    const Outcome stored = template_job(folder, {"a", "--cut", word});
    const Outcome raster = brlabel_in(folder, {"print", "-m", "QL-820NWB", "--media", "62", "-o", "-",
                                               "--cut", word, in_source("samples/label.pdf")});
    EXPECT(stored.exit_code == 0 && raster.exit_code == 0);
    return stored.out + raster.out;
  };
  EXPECT(jobs("EndOfPage") == jobs("auto+end") && jobs("EndOfJob") == jobs("end") &&
         jobs("end") != jobs("none"));
}

TEST(a_value_that_looks_like_a_flag_left_out_gets_a_warning) {
  const TempDir folder;
  const Outcome named = template_job(folder, {"Name=Ada"});
  EXPECT_CONTAINS(named.err, "put --field before it");
  EXPECT_CONTAINS(named.out, "Name=Ada");
  EXPECT_CONTAINS(template_job(folder, {"Guests.CSV"}).err, "put --csv before it");
  EXPECT(template_job(folder, {"http://a.example/?b=c", "QQ==", "Ada"}).err.find("as it stands") ==
         std::string::npos);
}

TEST(the_table_flags_reach_the_template) {
  const TempDir folder;
  const std::string wanted = template_job(folder, {"--field", "Name=Ada", "--field", "Town=x"}).out;
  folder.write("long.csv", "Name,Price,Customer shipping address\nAda,1.50,x\n");
  EXPECT_CONTAINS(template_job(folder, {"--csv", "long.csv"}).err, "rename the columns with --column");
  EXPECT_EQ(template_job(folder, {"--csv", "long.csv", "--column", "Name", "--column", "Town=3"}).out,
            wanted);
  folder.write("bare.csv", "Ada,x\n");
  EXPECT_EQ(template_job(folder, {"--csv", "bare.csv", "--no-header"}).out,
            template_job(folder, {"Ada", "x"}).out);
  folder.write("japan.csv", Converter("UTF-8", "CP932").convert("Name,Price\n①髙橋,\\350~\n").value());
  for (const char* name : {"cp932", "shift-jis"}) {
    const Outcome job =
        template_job(folder, {"--csv", "japan.csv", "--code-set", "shift-jis", "--encoding", name});
    EXPECT_CONTAINS(job.out, "\x87\x40\xFB\xFC\x8B\xB4");
    EXPECT_CONTAINS(job.out, "\\\\350~");
  }
}

}  // namespace brlabel::test
