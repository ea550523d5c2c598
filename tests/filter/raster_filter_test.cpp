#include <unistd.h>

#include <csignal>
#include <cstring>

#include "core/base/file.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/delivery/job_splitter.hpp"
#include "core/image/halftone.hpp"
#include "core/protocol/packbits.hpp"
#include "tests/support/cupsd.hpp"
#include "tests/support/filter_run.hpp"
#include "tests/support/raster_file.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static FilterRun filtered(std::string_view model, const std::vector<RasterPage>& pages,
                          const std::string& options = "") {
  return {"rastertobrlabel", model, raster_file(pages), options};
}

static Label pattern_on(const char* model, const char* roll) {
  return pattern_label(medium_named(model_named(model), roll));
}

static std::vector<Bytes> commands_in(ByteView job, const Model& model,
                                      const std::function<bool(CommandKind)>& wanted) {
  std::vector<Bytes> found;
  while (const std::optional<Command> command = next_command(job, &model)) {
    if (wanted(command->kind)) found.emplace_back(command->bytes.begin(), command->bytes.end());
    job = job.subspan(command->bytes.size());
  }
  return found;
}

REFERENCE_TEST(brothers_own_jobs_are_reproduced_in_no_more_bytes) {
  const Model& model = model_named("QL-820NWB");
  for (const char* roll : {"Label", "Tape"}) {
    for (const std::string setting : {"Speed", "Quality", "Resolution"}) {
      const Context context(roll, setting);
      const Bytes theirs = reference_file(concat("captures/ql-820nwb/", roll, "-29x90mm-", setting, ".prn"));
      const Label label = decode_job(theirs, model).at(0).label;
      const FilterRun ours =
          filtered(model.name, {RasterPage::of(label)}, setting == "Quality" ? "cupsPrintQuality=High" : "");
      EXPECT(ours.page().label.black == label.black);
      const auto is_setting = [](CommandKind kind) {
        return kind >= CommandKind::print_information && kind <= CommandKind::compression;
      };
      EXPECT_EQ(commands_in(ours.job(), model, is_setting), commands_in(theirs, model, is_setting));
      constexpr std::size_t job_id_size = 18;
      EXPECT(ours.job().size() <= theirs.size() - job_id_size);
    }
  }
}

static bool table_gives(const TableRow& medium, const TableRow& model) {
  const std::string& models = medium.at("models");
  return medium.at("head") == model.at("head") &&
         (models == "all" ||
          concat(' ', models, ' ').find(concat(' ', model.at("model"), ' ')) != std::string::npos);
}

// Checks the bytes against the table without the decoder or the catalog's pins.
static void expect_on_pins(ByteView job, const Model& model, const Bitmap& pattern, const TableRow& row) {
  const int head_pins = std::stoi(row.at("head_pins"));
  const int left_pins = std::stoi(row.at("left_pins"));
  EXPECT_EQ(pattern.width(), std::stoi(row.at("print_pins")));
  EXPECT_EQ(left_pins + pattern.width() + std::stoi(row.at("right_pins")), head_pins);
  const Bytes information =
      commands_in(job, model, [](CommandKind kind) { return kind == CommandKind::print_information; }).at(0);
  EXPECT_EQ(information[5], std::stoi(row.at("z_width")));
  EXPECT_EQ(information[6], std::stoi(row.at("z_length")));
  std::vector<Bytes> lines = commands_in(job, model, is_line);
  std::erase_if(lines, [](const Bytes& line) { return line[0] == 'w' && line[1] == 2; });
  EXPECT_EQ(lines.size(),
            row.at("kind") == "continuous" ? pattern.height() : std::stoi(row.at("print_lines")));
  for (Dots y = 0; y < pattern.height(); ++y) {
    Bytes wanted(head_pins / 8);
    for (Dots x = 0; x < pattern.width(); ++x) {
      const int bit = head_pins - 1 - left_pins - x;
      if (pattern.get(x, y)) wanted[bit / 8] |= byte_of(0x80 >> bit % 8);
    }
    const Bytes data(lines[y].begin() + 3, lines[y].end());
    if (wanted != (model.has(Feature::packbits) ? unpack(data) : data)) {
      fail_at(__FILE__, __LINE__, concat("line ", y, " differs"));
    }
  }
}

REFERENCE_TEST(a_pattern_lands_on_the_pins_of_the_table_for_every_model_and_medium) {
  const std::vector<TableRow> media = reference_table("spec/media.tsv");
  for (const TableRow& model_row : reference_table("spec/models.tsv")) {
    const Model* model = find_model(model_row.at("model"));
    // The TD-4's rolls are in a table of their own, which the catalog's tests read.
    if (model == nullptr || model->name.starts_with("TD-4")) continue;
    std::vector<const TableRow*> rows;
    std::vector<Label> labels;
    std::vector<RasterPage> pages;
    for (const TableRow& row : media) {
      if (!table_gives(row, model_row)) continue;
      const std::string name = split(row.at("name"), '-')[0];
      labels.push_back(pattern_label(medium_named(*model, name == "dt90" ? "90" : name)));
      pages.push_back(RasterPage::of(labels.back()));
      rows.push_back(&row);
    }
    EXPECT_EQ(rows.size(), media_for(*model).size());
    const FilterRun plain = filtered(model->name, pages);
    JobSplitter splitter(reader_of(plain.job()));
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Context context(model->name, rows[i]->at("name"));
      Bytes page = splitter.next().value().bytes();
      if (labels[i].medium.two_colour) {
        const std::string red_job = filtered(model->name, {pages[i]}, "MediaType=BlackRed").outcome.out;
        page.assign(red_job.begin(), red_job.end());
      }
      expect_on_pins(page, *model, labels[i].black, *rows[i]);
    }
  }
}

TEST(every_medium_of_every_model_is_found_by_its_size_and_printed_dot_for_dot) {
  for (const Model& model : all_models()) {
    std::vector<Label> labels;
    std::vector<RasterPage> pages;
    for (const Medium& medium : media_for(model)) {
      if (medium.is_tube()) {
        // It has nearly the size of a tape, and so must be named.
        const Label tube = pattern_label(medium);
        const Label printed =
            filtered(model.name, {RasterPage::of(tube)}, "PageSize=" + page_size_name(medium)).page().label;
        EXPECT(printed.medium.name == medium.name && printed.black == tube.black);
      } else if (!medium.two_colour) {
        pages.push_back(RasterPage::of(labels.emplace_back(pattern_label(medium))));
      }
    }
    const std::vector<DecodedPage> printed = filtered(model.name, pages).pages();
    EXPECT_EQ(printed.size(), labels.size());
    for (std::size_t i = 0; i < labels.size(); ++i) {
      const Context context(model.name, labels[i].medium.name);
      EXPECT_EQ(printed[i].label.medium.name, labels[i].medium.name);
      EXPECT(printed[i].label.black == labels[i].black);
    }
  }
}

TEST(every_pixel_format_gives_the_same_job) {
  const Label label = pattern_on("QL-800", "62x29");
  const std::string wanted = filtered("QL-800", {RasterPage::of(label)}).outcome.out;
  EXPECT(!wanted.empty());
  for (const auto& [space, bits] : {std::pair{CUPS_CSPACE_W, 1},
                                    {CUPS_CSPACE_SW, 1},
                                    {CUPS_CSPACE_K, 8},
                                    {CUPS_CSPACE_W, 8},
                                    {CUPS_CSPACE_SW, 8},
                                    {CUPS_CSPACE_RGB, 8},
                                    {CUPS_CSPACE_SRGB, 8},
                                    {CUPS_CSPACE_CMY, 8}}) {
    for (const cups_mode_t mode : {CUPS_RASTER_WRITE, CUPS_RASTER_WRITE_COMPRESSED}) {
      const Context context(static_cast<int>(space), bits);
      EXPECT(FilterRun("rastertobrlabel", "QL-800", raster_file({RasterPage::of(label, space, bits)}, mode))
                 .outcome.out == wanted);
    }
  }
}

TEST(full_pages_in_every_format_lose_only_their_border) {
  for (const char* roll : {"62x100", "29x90", "d24", "62"}) {
    const Label label = pattern_on("QL-810W", roll);
    const Medium& medium = label.medium;
    const Dots side = medium.side_margin().dots(300);
    const Dots end = medium.end_margin().dots(300);
    for (const Dots rows_off : {-1, 0, 1}) {
      if (medium.is_tape() && rows_off != 0) continue;
      Label full{medium, Bitmap(label.black.width() + 2 * side, label.black.height() + 2 * end + rows_off)};
      full.black.draw(label.black, side, end);
      RasterPage page = RasterPage::of(full, CUPS_CSPACE_SW, 8);
      page.set_page(medium.width, Millimetres::from_dots(label.black.height() + 2 * end, 300), 0_mm, 0_mm,
                    "anything");
      for (const cups_mode_t mode : {CUPS_RASTER_WRITE, CUPS_RASTER_WRITE_PWG, CUPS_RASTER_WRITE_APPLE}) {
        const Context context(roll, rows_off, static_cast<int>(mode));
        const std::vector<DecodedPage> pages =
            FilterRun("rastertobrlabel", "QL-810W", raster_file({page, page}, mode)).pages();
        EXPECT(pages.size() == 2 && pages[1].label.black == label.black);
      }
    }
  }
}

TEST(a_small_raster_is_placed_by_its_bounding_box) {
  const Medium medium = medium_named(model_named("QL-800"), "62x100");
  const Label small{medium, asymmetric_pattern(200, 100)};
  RasterPage page = RasterPage::of(small);
  page.set_page(medium.width, medium.length, medium.side_margin() + Millimetres::from_dots(50, 300),
                medium.end_margin() + Millimetres::from_dots(700, 300), "");
  Bitmap wanted(696, 1109);
  wanted.draw(small.black, 50, 700);
  EXPECT(filtered("QL-800", {page}).page().label.black == wanted);
}

TEST(a_tape_size_is_trimmed_and_a_custom_length_is_not) {
  const Medium tape = default_tape(model_named("QL-800"));
  Label label{tape, Bitmap(696, 1548)};
  label.black.draw(asymmetric_pattern(696, 300), 0, 100);
  RasterPage page = RasterPage::of(label);
  page.set_page(62_mm, 137_mm, tape.side_margin(), tape.end_margin(), "62mm");
  EXPECT(filtered("QL-800", {page}).page().label.black == asymmetric_pattern(696, 300));
  EXPECT(filtered("QL-800", {page}, "PageSize=62mm").page().label.black == asymmetric_pattern(696, 300));
  EXPECT_EQ(filtered("QL-800", {page}, "Trim=Off").page().label.black.height(), 1548);
  EXPECT_EQ(
      filtered("QL-800", {RasterPage::of(label)}, "PageSize=Custom.62x137mm").page().label.black.height(),
      1548);
}

TEST(a_sheet_is_cropped_onto_the_roll_that_the_options_name) {
  const Label small{default_tape(model_named("QL-800")), asymmetric_pattern(600, 300)};
  RasterPage page = RasterPage::of(small);
  page.set_page(210_mm, 297_mm, 100_mm, 200_mm, "A4");
  const Label printed = filtered("QL-800", {page}, "PageSize=A4 Roll=62mm").page().label;
  EXPECT_EQ(printed.black.count_ink(), small.black.count_ink());
  EXPECT_NEAR(printed.black.height(), 300, 26);
  EXPECT_CONTAINS(filtered("QL-800", {page}, "PageSize=A4").refusal(),
                  "a wrong guess can lock it; name the roll, as in \"-o PageSize=62mm\"");
}

TEST(red_has_its_own_plane_on_the_black_red_roll_and_prints_black_elsewhere) {
  Label label = pattern_on("QL-820NWB", "62red");
  label.red = Bitmap(696, label.black.height());
  label.red.fill(100, 20, 300, 50);
  label.red.erase(label.black);
  const Label printed =
      filtered("QL-820NWB", {RasterPage::of(label, CUPS_CSPACE_RGB, 8)}, "MediaType=BlackRed").page().label;
  EXPECT(printed.black == label.black && printed.red == label.red);
  // With black on it, the red would be made lighter.
  label.red.fill(100, 20, 300, 50);
  label.black.erase(label.red);
  Bitmap both = label.black;
  both.draw(label.red, 0, 0);
  const RasterPage page = RasterPage::of(label, CUPS_CSPACE_RGB, 8);
  EXPECT(filtered("QL-820NWB", {page}, "Halftone=Ordered").page().label.black == both);
  const Label grey = filtered("QL-820NWB", {page}, "MediaType=BlackRed ColorModel=Gray").page().label;
  EXPECT(grey.medium.two_colour && grey.black == both);
  const Label plain = filtered("QL-820NWB", {page}).page().label;
  EXPECT(!plain.medium.two_colour && plain.black == both);
}

TEST(mixed_red_and_black_tones_are_both_halftoned_and_never_overlap) {
  RasterPage page = RasterPage::of(pattern_on("QL-800", "62"), CUPS_CSPACE_RGB, 8);
  // About 45 % black and 27 % red.
  for (std::size_t i = 0; i < page.pixels.size(); ++i) page.pixels[i] = i % 3 == 0 ? 140 : 71;
  for (const std::string halftone : {"Auto", "Ordered", "Diffusion"}) {
    if (halftone == "Diffusion" && diffusion_halftone() == nullptr) continue;
    const Context context(halftone);
    const Label label = filtered("QL-800", {page}, "MediaType=BlackRed Halftone=" + halftone).page().label;
    const double dots = 696.0 * label.black.height();
    EXPECT_NEAR(static_cast<double>(label.black.count_ink()) / dots, 0.45, 0.03);
    // Diffused planes do not nest as patterns do, so less of the ink falls under black.
    EXPECT_NEAR(static_cast<double>(label.red.count_ink()) / dots, 0.27,
                halftone == "Diffusion" ? 0.13 : 0.03);
  }
}

TEST(copies_come_from_the_header_and_are_counted) {
  RasterPage page = RasterPage::of(pattern_on("QL-800", "62x29"));
  page.header.NumCopies = 3;
  const FilterRun run("rastertobrlabel", "QL-800", raster_file({page, page}), "", 5);
  EXPECT_EQ(run.pages().size(), 6);
  EXPECT(run.outcome.err.ends_with("PAGE: 5 1\nPAGE: 6 1\n"));
}

TEST(impossible_rasters_are_refused_before_anything_is_sent) {
  const RasterPage good = RasterPage::of(pattern_on("QL-800", "62x29"), CUPS_CSPACE_W, 8);
  const Bytes file = raster_file({good});
  const auto refusal_of = [](ByteView input, const char* options = "") {
    return FilterRun("rastertobrlabel", "QL-800", input, options).refusal();
  };
  const auto with_header = [&](const std::function<void(cups_page_header2_t&)>& change) {
    cups_page_header2_t header = good.header;
    change(header);
    Bytes changed = file;
    std::memcpy(&changed[4], &header, sizeof header);
    return refusal_of(changed);
  };
  EXPECT_CONTAINS(refusal_of({}), "The job is empty");
  EXPECT_CONTAINS(refusal_of(bytes_of("%PDF-1.4")), "not CUPS, PWG or Apple raster");
  EXPECT_CONTAINS(refusal_of(ByteView(file).first(4)), "has no pages");
  EXPECT_CONTAINS(refusal_of(ByteView(file).first(900)), "header is cut short");
  EXPECT_CONTAINS(refusal_of(ByteView(file).first(file.size() - 1)), "ends in the middle of a page");
  EXPECT_CONTAINS(with_header([](auto& header) { header.cupsHeight = 4'000'000'000; }),
                  "more than the QL-800 can print");
  EXPECT_CONTAINS(with_header([](auto& header) { header.cupsHeight = 11'900; }),
                  "more than the QL-800 can print");
  EXPECT_CONTAINS(with_header([](auto& header) { header.cupsBytesPerLine = 100; }), "impossible");
  EXPECT_CONTAINS(with_header([](auto& header) { header.HWResolution[1] = 0; }), "impossible");
  EXPECT_CONTAINS(with_header([](auto& header) { header.cupsPageSize[0] = NAN; }), "impossible");
  EXPECT_CONTAINS(with_header([](auto& header) { header.cupsColorSpace = CUPS_CSPACE_CMYK; }),
                  "colour space");
  EXPECT_CONTAINS(with_header([](auto& header) { header.cupsPageSize[0] = header.cupsPageSize[1] = 250; }),
                  "has no roll for pages of 88.2 x 88.2 mm");
  EXPECT_CONTAINS(refusal_of(file, "Halftone=Dots"),
                  "does not take \"Dots\" for Halftone; use Auto, Threshold");
  EXPECT_CONTAINS(refusal_of(file, "PageSize=102x152mm"), "takes no roll called");
  EXPECT_CONTAINS(refusal_of(file, "CutEvery=256"), "use 1 to 255");
  EXPECT_CONTAINS(refusal_of(file, "Halftone='x\nSTATE: +forged'"), "\"x STATE: +forged\"");
  EXPECT_CONTAINS(refusal_of(file, "MediaType=BlackRed Resolution=300x600dpi"), "choose 300 dpi");
  EXPECT_CONTAINS(refusal_of(file, "MediaType=BlackRed PageSize=62x29mm"),
                  "no black/red roll of 62 x 29 mm labels");
}

TEST(the_pages_before_a_cut_end_as_a_whole_job) {
  const RasterPage page = RasterPage::of(pattern_on("QL-800", "62x29"));
  for (const cups_mode_t mode : {CUPS_RASTER_WRITE, CUPS_RASTER_WRITE_COMPRESSED}) {
    const Bytes file = raster_file({page, page, page}, mode);
    const std::size_t two_pages = raster_file({page, page}, mode).size();
    for (const std::size_t size : {two_pages + 1, two_pages + 1000, file.size() - 10}) {
      const FilterRun run("rastertobrlabel", "QL-800", ByteView(file).first(size));
      EXPECT_EQ(run.outcome.exit_code, 1);
      EXPECT_EQ(decode_job(run.job(), run.model).size(), 2);
    }
  }
}

TEST(a_closed_pipe_is_an_error) {
  const TempDir folder;
  std::array<int, 2> ends{};
  EXPECT(pipe(ends.data()) == 0 && close(ends[0]) == 0);
  const Outcome outcome =
      run({built("filter/rastertobrlabel"), "1", "u", "t", "1", "",
           folder.write("page", raster_file({RasterPage::of(pattern_on("QL-800", "62"))}))},
          {.environment = {"PPD=" + built_ppd("QL-800")}, .descriptors = {{ends[1], STDOUT_FILENO}}});
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_CONTAINS(outcome.err, "ERROR: Cannot write to the printer (Broken pipe)");
}

TEST(sigterm_in_the_middle_of_a_page_ends_the_job_at_the_page_before) {
  const RasterPage page = RasterPage::of(pattern_on("QL-800", "62x100"), CUPS_CSPACE_W, 8);
  const Bytes file = raster_file({page, page, page});
  std::array<int, 2> ends{};
  EXPECT_EQ(pipe(ends.data()), 0);
  Process filter({built("filter/rastertobrlabel"), "1", "u", "t", "1", ""},
                 {.environment = {"PPD=" + built_ppd("QL-800")}, .descriptors = {{ends[0], STDIN_FILENO}}});
  write_all(ends[1], ByteView(file).first(file.size() - 1000), "the filter");
  filter.signal(SIGTERM);
  close(ends[1]);
  const Outcome outcome = filter.wait();
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_EQ(decode_job(bytes_of(outcome.out), model_named("QL-800")).size(), 2);
}

TEST(the_raster_filter_does_not_load_the_pdf_libraries) {
  const std::string libraries = run_ok({"ldd", built("filter/rastertobrlabel")});
  EXPECT_CONTAINS(libraries, "libcups.so");
  EXPECT(libraries.find("poppler") == std::string::npos && libraries.find("cairo") == std::string::npos);
}

}  // namespace brlabel::test
