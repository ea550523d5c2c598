#include "core/document/images/image.hpp"
#include "tests/drawing/made.hpp"
#include "tests/support/process.hpp"

namespace brlabel::test {
namespace {

Outcome typed(const TempDir& folder, const std::string& command) {
  return run({"sh", "-c", command}, {.environment = {concat("PATH=", built("cli:"), std::getenv("PATH"))},
                                     .directory = folder.path()});
}

std::vector<Label> labels_from(const std::string& command) {
  const TempDir folder;
  const Outcome outcome = typed(folder, command + " -m QL-820NWB --media 62 -o job.prn");
  const Context said(outcome.err);
  EXPECT_EQ(outcome.exit_code, 0);
  return mapped(decode_job(bytes_of(read_text(folder / "job.prn")), model_named("QL-820NWB")),
                &DecodedPage::label);
}

}  // namespace

TEST(lines_from_standard_input_are_text_as_it_stands) {
  EXPECT(labels_from("printf 'Hello {n}\\r\\nthere\\n' | brlabel text -").at(0).black ==
         made_from({{"Hello {n}", "there"}}).dots());
  EXPECT(labels_from("brlabel text A - B").at(0).black == made_from({{"A", "-", "B"}}).dots());
  const TempDir folder;
  EXPECT_CONTAINS(typed(folder, "brlabel text - --preview a.png").err, "Standard input holds no text");
  EXPECT_CONTAINS(typed(folder, "brlabel text - --csv - --preview a.png").err, "only one of them");
}

TEST(the_flags_reach_the_label) {
  const TextLabel label{.lines = {"a", "b"},
                        .heading = "H",
                        .small_print = "s",
                        .qr_codes = {"one", "two"},
                        .sizes = {12, 9},
                        .invert = true};
  EXPECT(labels_from("brlabel text a b --heading H --small s --qr one --qr two --size 12,9pt --invert")
             .at(0)
             .black == made_from(label).dots());
  const std::string layout =
      concat("brlabel print ", in_source("samples/price.lbx"), " --fill 'Name=Made {date}' --field Price=1 ");
  EXPECT_EQ(mapped(labels_from(layout + "--fill 'EAN=20000000000{n}' --count 3 --rows 1,3"), scanned),
            std::vector<std::string>{"2000000000015", "2000000000039"});
}

TEST(a_preview_to_standard_output_is_characters_in_a_terminal_and_a_png_otherwise) {
  const TempDir folder;
  EXPECT(typed(folder, "brlabel text Hello --preview -").out.starts_with("\x89PNG"));
  const std::string shown =
      typed(folder, "script -qec 'stty cols 40; brlabel text I --size 72 --preview -' /dev/null").out;
  const std::vector<std::string> lines = split(trimmed(shown), '\n');
  EXPECT_CONTAINS(lines.back(), "mm long, on 62 mm tape");
  // The letter's stem, in the middle of 40 characters of three bytes.
  const std::string& middle = lines.at(lines.size() / 2);
  const std::size_t first = middle.find("⠀");
  EXPECT_EQ(middle.rfind("⠀") - first, 39 * 3);
  EXPECT_NEAR(static_cast<double>(middle.find('\xA3') - first) / 3, 19.5, 1.5);
}

TEST(the_commands_of_the_gallery_make_its_eight_pictures_without_a_note) {
  const TempDir folder;
  const std::string page = read_text(in_source("docs/gallery.md"));
  int count = 0;
  for (const std::string& line : split(page, '\n')) {
    if (!line.starts_with("    brlabel ")) continue;
    const Outcome outcome = typed(folder, line);
    EXPECT_EQ(outcome.err, "");
    const std::string name(trimmed(outcome.out));
    EXPECT_CONTAINS(page, concat("(gallery/", name, ')'));
    const auto width_of = [](const std::string& path) {
      return read_image(bytes_of(read_text(path)), Colours::black).value().tones.ink.width();
    };
    EXPECT_NEAR(width_of(folder / name), width_of(in_source("docs/gallery/" + name)), 5);
    ++count;
  }
  EXPECT_EQ(count, 8);
}

}  // namespace brlabel::test
