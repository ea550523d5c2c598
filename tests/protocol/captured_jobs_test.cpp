#include <map>
#include <set>

#include "core/catalog/medium_names.hpp"
#include "core/printing/print_job.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {
namespace {

struct CapturedJob {
  std::vector<DecodedPage> pages;
  std::vector<std::string> warnings;
};

CapturedJob decode_capture(const TableRow& row) {
  CapturedJob job;
  decode_job(reference_file("captures/" + row.at("file")), model_named(row.at("model")),
             {.on_page = [&](const DecodedPage& page) { job.pages.push_back(page); },
              .on_warning = [&](const std::string& clause) { job.warnings.push_back(clause); }});
  return job;
}

std::vector<TableRow> captures_in(std::string_view folder) {
  std::vector<TableRow> rows = reference_table("captures/index.tsv");
  std::erase_if(rows, [&](const TableRow& row) {
    return !row.at("file").starts_with(folder) || row.at("file").ends_with(".tsv");
  });
  return rows;
}

// Packed for a QL-800, which Brother's driver does only when it is made to.
bool is_forced(const TableRow& row) {
  return row.at("file").starts_with("linux-ql800") && row.at("file").ends_with("compress.prn");
}

// From the picture that Brother's driver was given to what a printer makes of our job.
Label our_label_for(const TableRow& row, const Medium& medium, std::size_t page) {
  const Model& model = model_named(row.at("model"));
  const std::vector<std::string> pictures = split(row.at("picture"), ' ');
  PrintJob job({.model = model, .settings = {.roll = medium.name}, .ask_printer = [](auto&&...) {
                  return std::optional<Status>();
                }});
  job.add_file(reference_file("captures/" + pictures[page % pictures.size()]));
  return decode_job(job_of(model, {job.next_label().value().label}), model).at(0).label;
}

Bitmap rows_of(const Bitmap& bitmap, Dots top, Dots count) {
  Bitmap rows(bitmap.width(), count);
  rows.draw(bitmap, 0, -top);
  return rows;
}

// Undoes the options for which Brother's drivers change the dots.
Bitmap as_in_the_picture(const TableRow& row, const Label& label) {
  const auto has = [&](const char* option) { return row.at("options").find(option) != std::string::npos; };
  Bitmap dots = has("MirrorPrinting=ON") || has("RotatePrinting=ON") ? label.black.mirrored() : label.black;
  if (has("RotatePrinting=ON")) {
    const Bitmap upright = dots;
    for (Dots y = 0; y < dots.height(); ++y) {
      std::copy_n(upright.row(y).begin(), dots.words_per_row(), dots.row(dots.height() - 1 - y).begin());
    }
  }
  // On 12 mm round labels the Linux drivers send as 35 blank lines what the Windows driver and we send as
  // feed.
  return label.medium.name == "d12" ? rows_of(dots, 35, dots.height() - 35) : dots;
}

// The dots with the blank lines at both ends left out.
Bitmap inked_rows(const Label& label) {
  const Rect ink = ink_extent(label).value();
  return rows_of(label.black, ink.top, ink.height);
}

void expect_same_dots(const TableRow& row) {
  const CapturedJob theirs = decode_capture(row);
  for (std::size_t page = 0; page < theirs.pages.size(); ++page) {
    const Label& label = theirs.pages[page].label;
    const Label ours = our_label_for(row, label.medium, page);
    if (label.medium.name == "60x86") {
      // They print 944 lines, and the manual gives 954: the same picture has room to spare.
      EXPECT(label.black.height() == 944 && inked_rows(ours) == inked_rows(label));
    } else if (label.medium.name == "29x42") {
      // They print 427 lines, and the manual gives 425: the same picture is fitted to the label.
      EXPECT(label.black.height() == 427 && ours.black.height() == 425);
      const Rect ink = ink_extent(ours).value();
      EXPECT(ink.height >= 424 && ink.width >= 303);
    } else {
      EXPECT(ours.black == as_in_the_picture(row, label));
    }
    // Only 54x29 lies elsewhere under the head: 5 pins from where the manual puts it.
    EXPECT_EQ(ours.medium.left_pins - label.medium.left_pins, label.medium.name == "54x29" ? 5 : 0);
  }
}

// The commands of a job, but for those that an encoder may leave out and the lines.
std::string settings_in(ByteView job, const Model& model) {
  std::vector<std::string> commands;
  decode_job(job, model, {.on_command = [&](std::size_t, const Command& command) {
               using enum CommandKind;
               const std::set<CommandKind> left_out{invalidate, initialise, job_id, copies};
               if (!is_line(command.kind) && !left_out.contains(command.kind)) {
                 commands.push_back(hex(command.bytes));
               }
             }});
  return join(commands, ", ");
}

}  // namespace

REFERENCE_TEST(every_captured_ql_job_is_accepted_but_the_two_forced_ones) {
  int accepted = 0;
  int refused = 0;
  for (const char* folder : {"linux-ql", "brother_ql-"}) {
    for (const TableRow& row : captures_in(folder)) {
      const Context context(row.at("file"));
      EXPECT_ERROR(decode_capture(row), is_forced(row) ? "does not take 4D 02" : "no error");
      ++(is_forced(row) ? refused : accepted);
    }
  }
  EXPECT_EQ(accepted, 96 + 21 + 43);
  EXPECT_EQ(refused, 2);
}

REFERENCE_TEST(brothers_jobs_get_a_warning_only_where_they_depart_from_its_manuals) {
  const std::map<std::string, std::string> departures{
      {"12Dia.prn", "the page has 129 lines, but 12 mm round labels have 94"},
      {"29x42.prn", "the page has 427 lines, but 29 x 42 mm labels have 425"},
      {"60x86.prn", "the page has 944 lines, but 60 x 86 mm labels have 954"},
      {"54x29.prn", "the picture lies 5 dots to the left of the printable area of 54 x 29 mm labels"},
      {"62x29_compress.prn", "a packed line is longer than a literal one"},
      {"62X1_2pages_compress.prn", "a packed line is longer than a literal one"}};
  for (const char* folder : {"linux-ql820nwb", "linux-td", "pt/"}) {
    for (const TableRow& row : captures_in(folder)) {
      const Context context(row.at("file"));
      const auto known = departures.find(split(row.at("file"), '/').back());
      EXPECT_EQ(join(decode_capture(row).warnings, "; "), known == departures.end() ? "" : known->second);
    }
  }
}

REFERENCE_TEST(the_same_picture_gives_the_dots_of_brothers_ql_drivers) {
  int compared = 0;
  for (const TableRow& row : captures_in("linux-ql")) {
    const Context context(row.at("file"));
    if (is_forced(row)) continue;
    if (row.at("file") == "linux-ql710w/62X1_2pages_compress.prn") {
      // The ARM build packs stray ink into its second page.
      EXPECT_CONTAINS(join(decode_capture(row).warnings, "; "), "ink outside the printable area");
      continue;
    }
    expect_same_dots(row);
    ++compared;
  }
  EXPECT_EQ(compared, 95);
}

REFERENCE_TEST(the_same_picture_gives_the_dots_of_brothers_td_4_driver) {
  const std::vector<TableRow> rows = captures_in("linux-td");
  EXPECT_EQ(rows.size(), 19);
  for (const TableRow& row : rows) {
    const Context context(row.at("file"));
    expect_same_dots(row);
  }
}

// Their pictures are not known, so the decoded label stands for it.
REFERENCE_TEST(a_tape_label_is_sent_with_the_dots_and_settings_of_brothers_job) {
  const std::vector<TableRow> rows = captures_in("pt/");
  EXPECT_EQ(rows.size(), 9);
  for (const TableRow& row : rows) {
    const Context context(row.at("file"));
    const Model& model = model_named(row.at("model"));
    const Bytes their_job = reference_file("captures/" + row.at("file"));
    const DecodedPage theirs = decode_job(their_job, model).at(0);
    EXPECT(likely_model(their_job).head == model.head);
    const Bytes our_job =
        job_of(model, {theirs.label}, {.half_cut = theirs.expanded.has(ExpandedMode::half_cut)});
    const Label ours = decode_job(our_job, model).at(0).label;
    EXPECT(ours.black == theirs.label.black && !ours.is_blank());
    EXPECT_EQ(ours.medium.left_pins, theirs.label.medium.left_pins);
    // brlabel has no draft resolution: it sends each of those lines twice.
    if (!theirs.draft) EXPECT_EQ(settings_in(our_job, model), settings_in(their_job, model));
    EXPECT_EQ(theirs.draft, row.at("file").ends_with("Draft.prn"));
  }
}

REFERENCE_TEST(the_cut_options_of_brothers_linux_drivers_are_read_as_meant) {
  const auto cuts = [](const std::string& name) {
    const DecodedPage page =
        decode_job(reference_file("captures/linux-ql800/62x29_3pages" + name + ".prn"), model_named("QL-800"))
            .at(2);
    return concat(page.various.has(VariousMode::auto_cut) ? page.cut_every : 0,
                  page.expanded.has(ExpandedMode::cut_at_end) ? " and at the end" : "");
  };
  EXPECT_EQ(cuts("_cutevery2"), "2 and at the end");
  EXPECT_EQ(cuts("_cutatend"), "0 and at the end");
  EXPECT_EQ(cuts("_nocut"), "0");
}

REFERENCE_TEST(every_paper_file_of_a_known_model_describes_a_roll_to_it) {
  int read = 0;
  for (const TableRow& row : captures_in("td-media-blocks")) {
    const Context context(row.at("file"));
    const Bytes file = reference_file("captures/" + row.at("file"));
    const Model* model = find_model_by_status_codes(file.at(9), file.at(10));
    if (model == nullptr) continue;
    EXPECT_EQ(likely_model(file).name, model->name);
    decode_job(file, *model, {.on_paper_file = [&](const Medium& roll) {
                 EXPECT_EQ(roll.code.width, file.at(27));
                 ++read;
               }});
  }
  EXPECT_EQ(read, 32);
}

}  // namespace brlabel::test
