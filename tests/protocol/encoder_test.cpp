#include "core/catalog/medium_names.hpp"
#include "core/delivery/job_splitter.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

// The commands of a one-page job, without its invalidate run, media block and lines.
static std::string page_commands(const char* model_name, const char* roll, const Finishing& options = {}) {
  const Model& model = model_named(model_name);
  std::vector<std::string> commands;
  const auto list = [&](std::size_t, const Command& command) {
    if (!is_line(command.kind) && command.bytes.size() < 20) commands.push_back(hex(command.bytes));
  };
  decode_job(job_of(model, {pattern_label(medium_named(model, roll))}, options), model, {.on_command = list});
  return join(commands, ", ");
}

TEST(each_model_is_sent_only_the_commands_it_has) {
  EXPECT_EQ(page_commands("QL-820NWB", "29x90"),
            "1B 40, 1B 69 61 01, 1B 69 21 00, 1B 69 7A 8E 0B 1D 5A DF 03 00 00 00 00, 1B 69 4D 40, 1B 69 41 "
            "01, 1B 69 4B 08, "
            "1B 69 64 00 00, 4D 02, 1A");
  EXPECT_CONTAINS(page_commands("QL-800", "62"), "1B 69 64 23 00, 4D 00, 1A");
  EXPECT_EQ(page_commands("QL-500", "62"),
            "1B 40, 1B 69 7A 86 0A 3E 00 F0 00 00 00 00 00, 1B 69 4D 00, 1B 69 64 23 00, 1A");
  EXPECT_CONTAINS(page_commands("QL-600", "62"), "1B 69 64 23 00, 1A, 1B 69 61 FF");
  EXPECT_EQ(
      page_commands("TD-2020", "40x60", {.peel = true}),
      "1B 40, 1B 69 61 01, 1B 69 7A 8E 0B 28 3C B0 01 00 00 00 00, 1B 69 4D 10, 1B 69 64 00 00, 4D 02, 1A");
}

TEST(small_round_labels_are_fed_as_by_brothers_drivers) {
  EXPECT_CONTAINS(page_commands("QL-800", "d12"), "1B 69 64 23 00");
  EXPECT_CONTAINS(page_commands("QL-1050", "d12"), "1B 69 64 00 00");
}

TEST(only_the_first_page_is_marked_first_and_only_the_last_ends_the_job) {
  const Model& model = model_named("QL-1100");
  const std::vector<DecodedPage> pages = decode_job(numbered_job(model, default_tape(model), 3), model);
  EXPECT_EQ(pages.size(), 3);
  for (int i = 0; i < 3; ++i) {
    EXPECT_EQ(number_on(pages[i].label), i + 1);
    EXPECT_EQ(pages[i].information.first_page, i == 0);
    EXPECT_EQ(pages[i].last, i == 2);
  }
}

TEST(short_tape_is_padded_to_the_least_cut_length) {
  for (const Model& model : all_models()) {
    const Medium tape = default_tape(model);
    const DecodedPage page = decode_job(job_of(model, {{tape, Bitmap(tape.print_pins, 1)}}), model)[0];
    EXPECT(page.label.black.height() + 2 * page.feed >= model.min_length);
  }
  const auto lines = [](const char* name, CutMode cut) {
    const Medium tape = default_tape(model_named(name));
    return padded(model_named(name), {.cut = cut}, {tape, Bitmap(tape.print_pins, 1)}).black.height();
  };
  EXPECT_EQ(lines("QL-800", CutMode::each_label), 150);
  EXPECT_EQ(lines("QL-1100", CutMode::each_label), 301 - 70);
  EXPECT_EQ(lines("TD-4550DNWB", CutMode::never), 142);
  EXPECT_EQ(lines("TD-4550DNWB", CutMode::each_label), 236 - 70);
  EXPECT_EQ(lines("PT-P900W", CutMode::each_label), 57 - 28);
}

TEST(every_roll_of_every_model_decodes_to_what_was_sent) {
  for (const Model& model : all_models()) {
    for (const Medium& medium : media_for(model)) {
      const Context context(model.name, medium.name);
      const Label label = pattern_label(medium);
      const Label printed = decode_job(job_of(model, {label}), model).at(0).label;
      EXPECT(printed.black == label.black && printed.medium.name == medium.name);
    }
  }
}

TEST(the_length_of_60x86_labels_is_left_unchecked) {
  EXPECT_CONTAINS(page_commands("QL-800", "60x86"), "1B 69 7A 86 0B 3C 57");
}

TEST(a_td_4_cuts_or_peels_and_goes_back_to_its_stored_mode) {
  EXPECT_EQ(page_commands("TD-4550DNWB", "102x50", {.cut_every = 2}),
            "1B 40, 1B 69 61 01, 1B 69 21 00, 1B 69 7A 8E 0B 66 32 07 02 00 00 00 00, 1B 69 4D 40, "
            "1B 69 41 02, 1B 69 4B 08, 1B 69 64 00 00, 4D 02, 1A, 1B 69 61 FF");
  EXPECT_CONTAINS(page_commands("TD-4410D", "102x50", {.peel = true}), "1B 69 4D 10, 1B 69 4B 00");
}

TEST(a_tape_printer_half_cuts_and_chains_where_it_can) {
  EXPECT_EQ(page_commands("PT-P710BT", "3.5", {.half_cut = true}),
            "1B 40, 1B 69 61 01, 1B 69 21 00, 1B 69 7A 84 00 04 00 F0 00 00 00 00 00, 1B 69 4D 40, "
            "1B 69 4B 08, 1B 69 64 0E 00, 4D 02, 1A");
  EXPECT_CONTAINS(page_commands("PT-P750W", "12", {.cut_every = 200, .half_cut = true}),
                  "1B 69 41 63, 1B 69 4B 0C");
  EXPECT_CONTAINS(page_commands("PT-P750W", "12", {.chain = true}), "1B 69 4D 40, 1B 69 41 01, 1B 69 4B 00");
  EXPECT_CONTAINS(page_commands("PT-P750W", "12", {.cut = CutMode::never, .half_cut = true}),
                  "1B 69 4D 00, 1B 69 4B 18");
}

TEST(the_p900_series_is_told_which_page_is_the_last) {
  const Model& model = model_named("PT-P950NW");
  std::vector<int> positions;
  const auto note = [&](std::size_t, const Command& command) {
    if (command.kind == CommandKind::print_information) {
      positions.push_back(command.arguments[PrintInformation::page_flag_offset]);
    }
  };
  for (const int count : {3, 1}) {
    decode_job(numbered_job(model, default_tape(model), count), model, {.on_command = note});
  }
  EXPECT_EQ(positions, std::vector{0, 1, 2, 2});
}

TEST(a_label_past_the_longest_is_refused_and_the_job_goes_on) {
  const Model& model = model_named("QL-810W");
  const Medium tape = default_tape(model);
  JobEncoder encoder(model, {});
  encoder.add({tape, Bitmap(tape.print_pins, 11811 - 70)});
  EXPECT_ERROR(encoder.add({tape, Bitmap(tape.print_pins, 11811 - 69)}), "shorten it to the 1000 mm");
  encoder.finish();
  EXPECT_EQ(decode_job(bytes_in(encoder.take()), model).size(), 1);
}

TEST(the_black_red_roll_gets_both_planes_even_without_red) {
  for (const char* name : {"QL-800", "QL-820NWB"}) {
    const Model& model = model_named(name);
    const Label label = pattern_label(medium_named(model, "62red"));
    const DecodedPage page = decode_job(job_of(model, {label}, {.quality = true}), model)[0];
    EXPECT(page.expanded.has(ExpandedMode::two_colour) && !page.information.flags.has(PrintFlag::quality));
    EXPECT(page.label.black == label.black && page.label.red.is_blank());
    EXPECT_EQ(page.label.red.height(), label.black.height());
  }
}

TEST(noise_on_the_widest_roll_packs_to_less_than_a_plain_line) {
  const Model& model = model_named("QL-1100");
  Label label{medium_named(model, "103"), Bitmap(1200, 300)};
  for (unsigned dot = 0, noise = 1; dot < 1200 * 300; ++dot, noise = noise * 1103515245 + 12345) {
    if ((noise >> 16U & 1U) != 0) {
      label.black.set(static_cast<Dots>(dot % 1200), static_cast<Dots>(dot / 1200));
    }
  }
  std::size_t longest = 0;
  const auto measure = [&](std::size_t, const Command& command) {
    if (is_line(command.kind)) longest = std::max(longest, command.arguments.size() - 2);
  };
  decode_job(job_of(model, {label}), model, {.on_command = measure});
  EXPECT(longest > 150 && longest <= 157);
}

TEST(a_cancelled_job_is_nothing_or_ends_with_a_last_page) {
  const Model& model = model_named("QL-800");
  for (const int added : {1, 2}) {
    JobEncoder encoder(model, {});
    for (int i = 0; i < added; ++i) encoder.add(pattern_label(default_tape(model)));
    encoder.cancel();
    const Bytes job = bytes_in(encoder.take());
    EXPECT(added == 1 ? job.empty() : decode_job(job, model).size() == 2);
  }
}

TEST(what_the_encoder_says_of_a_page_is_what_its_bytes_say) {
  for (const Model& model : all_models()) {
    for (const Medium& medium : media_for(model)) {
      const Context context(model.name, medium.name);
      Label inked{medium, Bitmap(medium.print_pins, medium.is_tape() ? 400 : medium.print_lines)};
      inked.black.fill(0, 0, 1, inked.black.height());
      JobEncoder encoder(model, {});
      encoder.add(inked);
      encoder.repeat();
      encoder.finish();
      const std::vector<Piece> pieces = encoder.take();
      const Bytes job = bytes_in(pieces);
      JobSplitter splitter(reader_of(job));
      for (const Piece& own : pieces) {
        const Piece read = splitter.next().value();
        EXPECT(own.kind == read.kind && own.opening == read.opening && own.body == read.body);
        EXPECT(own.page == read.page);
      }
      EXPECT(pieces.size() >= 2 && !splitter.next());
    }
  }
}

TEST(the_newer_p_touch_models_get_the_jobs_that_their_owners_print_with) {
  const std::string information = "1B 69 7A 84 00 0C 00 F0 00 00 00 02 00, ";
  EXPECT_EQ(page_commands("PT-E560BT", "12", {.half_cut = true}),
            "1B 40, 1B 69 61 01, 1B 69 21 00, " + information +
                "1B 69 4D 40, 1B 69 41 01, 1B 69 4B 0C, 1B 69 64 0E 00, 4D 00, 1A");
  for (const CutMode cut : {CutMode::each_label, CutMode::never}) {
    EXPECT_EQ(page_commands("PT-D460BT", "12", {.cut = cut}),
              "1B 40, 1B 69 61 01, " + information + "1B 69 4D 00, 1B 69 4B 08, 1B 69 64 0E 00, 4D 00, 1A");
  }
  EXPECT_EQ(page_commands("PT-P300BT", "12"),
            "1B 40, 1B 69 61 01, 1B 69 7A C4 01 0C 00 F0 00 00 00 00 00, 1B 69 4B 08, 1B 69 4D 00, 1B 69 64 "
            "0E 00, 4D 02, 1A");
  EXPECT_EQ(page_commands("PT-H500", "12"), page_commands("PT-P700", "12"));
}

TEST(tube_has_its_own_type_margin_and_limits) {
  EXPECT_CONTAINS(page_commands("PT-P750W", "hs11.7"), "1B 69 7A 84 11 0C");
  EXPECT_CONTAINS(page_commands("PT-P900W", "hs9"), "1B 69 7A 84 17 09");
  EXPECT_CONTAINS(page_commands("PT-P900W", "hs9"), "1B 69 64 1C 00");
  const Model& model = model_named("PT-P750W");
  const Medium tube = medium_named(model, "hs-12");
  EXPECT_ERROR(job_of(model, {{tube, Bitmap(tube.print_pins, 3600)}}), "shorten it to the 500 mm");
  EXPECT_ERROR(
      job_of(model, {{.medium = tube, .black = Bitmap(tube.print_pins, 100), .high_resolution = true}}),
      "choose 180 dpi");
}

}  // namespace brlabel::test
