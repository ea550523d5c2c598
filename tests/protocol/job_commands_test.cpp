#include "core/catalog/medium_names.hpp"
#include "core/protocol/media_block.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/process.hpp"
#include "tests/support/test.hpp"
#include "tests/support/usb_rig.hpp"

// The utility's status, send, decode, feed and cut.
namespace brlabel::test {

static Outcome brlabel_with(std::vector<std::string> arguments, const UsbRig* printer = nullptr) {
  arguments.insert(arguments.begin(), built("cli/brlabel"));
  return run(arguments,
             {.environment = printer != nullptr ? printer->environment() : std::vector<std::string>{}});
}

TEST(status_gives_the_width_and_colours_of_a_cassette) {
  const UsbRig printer(printer_with("PT-P750W", "9"));
  const std::string text = brlabel_with({"status"}, &printer).out;
  EXPECT_CONTAINS(text, "9 mm TZe tape");
  EXPECT_CONTAINS(text, "black on white, laminated");
  const std::string json = brlabel_with({"status", "--json"}, &printer).out;
  EXPECT_CONTAINS(json, R"("page_size": "tz-9")");
  EXPECT_CONTAINS(json, R"("tape_colour": "white")");
}

TEST(a_tape_printer_feeds_and_cuts_with_a_blank_page) {
  UsbRig printer(printer_with("PT-P900W", "12"));
  EXPECT_EQ(brlabel_with({"feed"}, &printer).exit_code, 0);
  EXPECT_EQ(brlabel_with({"cut"}, &printer).exit_code, 0);
  const std::vector<DecodedPage> pages = printer.labels();
  EXPECT_EQ(pages.size(), 2);
  EXPECT(pages[0].label.is_blank() && pages[0].various.has(VariousMode::auto_cut) &&
         pages[0].cut_after == Cut::full);
  EXPECT(pages[1].label.is_blank() && pages[1].various.has(VariousMode::auto_cut));
}

TEST(no_die_cut_label_is_spent_on_a_cut) {
  UsbRig printer(printer_with("TD-4550DNWB", "102x152"));
  EXPECT_CONTAINS(brlabel_with({"cut"}, &printer).err, "would waste one of the 102 x 152 mm labels");
  EXPECT(printer.labels().empty());
  EXPECT_EQ(brlabel_with({"feed"}, &printer).exit_code, 0);
  EXPECT_EQ(printer.labels().size(), 1);
}

TEST(send_passes_an_odd_job_unchanged_and_says_what_is_odd) {
  const TempDir folder;
  const Model& model = model_named("QL-800");
  const Bytes job = job_of(model, {pattern_label(default_tape(model))});
  const std::string file = folder.write("job", job);
  const Outcome sent = brlabel_with({"send", "-m", "QL-700", "-o", "-", file});
  EXPECT(sent.exit_code == 0 && sent.out == text_of(job));
  EXPECT_CONTAINS(sent.err, "the QL-700 has no notifications command");
  EXPECT_CONTAINS(brlabel_with({"decode", "-m", "QL-700", "--json", file}).out,
                  "has no notifications command");
  const Outcome flawless = brlabel_with({"send", "-m", "QL-800", "-o", "-", file});
  EXPECT(flawless.exit_code == 0 && flawless.err.find("sent as it is") == std::string::npos);
}

TEST(a_paper_file_goes_only_to_a_printer_that_takes_one) {
  const TempDir folder;
  Bytes paper = from_hex("1B 69 61 01 1B 69 55 4F 10 35 42 00 84 00 00 00 00 00 00 00");
  append_command(paper, CommandKind::media_block,
                 media_block(medium_named(model_named("TD-4550DNWB"), "102x50")));
  const std::string file = folder.write("paper.bin", paper);
  EXPECT_CONTAINS(brlabel_with({"decode", file}).out, "A paper file for 102 x 50 mm labels");
  EXPECT_EQ(brlabel_with({"send", "-m", "TD-4550DNWB", "-o", "-", file}).out, text_of(paper));
  EXPECT_CONTAINS(brlabel_with({"send", "-m", "QL-800", "-o", "-", file}).err, "has no paper file command");
  EXPECT_CONTAINS(brlabel_with({"send", "-m", "TD-2130N", "-o", "-", file}).err, "does not fit the head");
}

TEST(send_takes_zpl_wherever_it_starts_and_names_other_languages) {
  const TempDir folder;
  const auto sent = [&](const char* model, const std::string& code) {
    return brlabel_with({"send", "-m", model, "-o", "-", folder.write("code", code)});
  };
  for (const std::string& zpl :
       {"^FX " + std::string(200, 'c') + "\n^XA^FDHi^FS^XZ", std::string("~SD15^XA^FDHi^FS^XZ")}) {
    EXPECT_EQ(sent("TD-2130N", zpl).out, "\x1Bia\x03" + zpl + "\x1Bia\x03");
    EXPECT_CONTAINS(sent("PT-P700", zpl).err, "does not read ZPL");
  }
  EXPECT_CONTAINS(sent("TD-2130N", "N\nA50,0,0,1,1,1,N,\"Hi\"\nP1\n").err, "does not read EPL");
}

TEST(send_and_decode_replace_neither_their_input_nor_a_file_that_is_no_picture) {
  const TempDir folder;
  const Model& model = model_named("QL-800");
  const Bytes job = numbered_job(model, default_tape(model), 1);
  const std::string file = folder.write("label-0001.png", job);
  EXPECT(brlabel_with({"send", "-m", "QL-800", "-o", file, file}).exit_code != 0);
  EXPECT(brlabel_with({"decode", "--png", folder.path(), file}).exit_code != 0);
  EXPECT(brlabel_with({"decode", "--png", folder.path(), folder.write("other", job)}).exit_code != 0);
  EXPECT(read_text(file) == text_of(job));
}

}  // namespace brlabel::test
