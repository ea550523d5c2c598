#include "core/options/job_options.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/process.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {
namespace {

// A row has the commands of a job from Brother's software, but for its job ID. In place of a page's picture,
// one of its lines is repeated: "991*6700..." is 991 times those bytes.
std::vector<TableRow> brother_jobs() {
  return table_in(read_text(in_source("tests/protocol/brother-jobs.tsv")));
}

Bytes job_in(const TableRow& row) {
  Bytes job;
  for (const std::string& command : split(row.at("commands"), ' ')) {
    const std::vector<std::string> parts = split(command, '*');
    for (int left = parts.size() == 2 ? std::stoi(parts[0]) : 1; left > 0; --left) {
      append(job, from_hex(parts.back()));
    }
  }
  return job;
}

std::vector<std::string> page_settings_in(ByteView job, const Model& model) {
  std::vector<std::string> commands;
  decode_job(
      job, model, {.on_command = [&](std::size_t, const Command& command) {
        if (command.kind >= CommandKind::print_information && command.kind <= CommandKind::compression) {
          commands.push_back(hex(command.bytes));
        }
      }});
  return commands;
}

}  // namespace

TEST(the_decoder_takes_brothers_commands_as_a_job_for_their_roll) {
  EXPECT_EQ(brother_jobs().size(), 20);
  for (const TableRow& row : brother_jobs()) {
    const Context context(row.at("source"));
    const std::vector<DecodedPage> pages = decode_job(job_in(row), model_named(row.at("model")));
    EXPECT_EQ(concat(pages.size()), row.at("labels"));
    for (const DecodedPage& page : pages) {
      EXPECT_EQ(page.label.medium.name, row.at("roll"));
      EXPECT(!page.label.is_blank());
    }
  }
}

// The Linux drivers leave flags out and repeat commands, so only the rows of the other software have our
// options.
TEST(we_set_a_page_up_with_the_bytes_of_brothers_own_software) {
  int compared = 0;
  for (const TableRow& row : brother_jobs()) {
    if (row.at("our_options").empty()) continue;
    const Context context(row.at("source"));
    const Model& model = model_named(row.at("model"));
    const Bytes theirs = job_in(row);
    const DecodedPage page = decode_job(theirs, model).at(0);
    Finishing finishing = read_job_options(model, {lp_options(row.at("our_options"))}).finishing;
    finishing.half_cut = page.expanded.has(ExpandedMode::half_cut);
    const Bytes ours = job_of(model, {page.label}, finishing);
    EXPECT_EQ(page_settings_in(ours, model), page_settings_in(theirs, model));
    EXPECT(decode_job(ours, model).at(0).label.black == page.label.black);
    ++compared;
  }
  EXPECT_EQ(compared, 11);
}

}  // namespace brlabel::test
