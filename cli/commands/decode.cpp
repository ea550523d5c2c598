#include "cli/output.hpp"
#include "cli/subcommands.hpp"
#include "core/base/file.hpp"
#include "core/base/json.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/image/label_png.hpp"
#include "core/protocol/decoder.hpp"

namespace brlabel::cli {
namespace {

constexpr std::size_t largest_decoded_job = std::size_t{1} << 30U;

struct DecodeArguments {
  std::optional<std::string> job;
  std::optional<std::string> model;
  std::optional<std::string> png_folder;
  bool json = false;
};

bool cuts_at_end(const DecodedPage& page) {
  return page.expanded.has(ExpandedMode::cut_at_end) && !page.expanded.has(ExpandedMode::never_cut);
}

Json page_json(const DecodedPage& page) {
  const Label& label = page.label;
  return {{"media", label.medium.name},
          {"width_dots", label.black.width()},
          {"lines", label.black.height()},
          {"feed_lines", page.feed},
          {"length_mm", label.cut_length(page.feed).to_tenths().value},
          {"high_resolution", label.high_resolution},
          {"two_colour", label.medium.two_colour},
          {"quality", page.information.flags.has(PrintFlag::quality)},
          {"compressed", page.compression == Compression::packbits},
          {"auto_cut", page.various.has(VariousMode::auto_cut)},
          {"cut_every", page.cut_every},
          {"cut_at_end", cuts_at_end(page)},
          {"half_cut", page.expanded.has(ExpandedMode::half_cut)},
          {"cut_after", page.cut_after == Cut::full   ? "full"
                        : page.cut_after == Cut::half ? "half"
                                                      : "none"},
          {"draft", page.draft},
          {"peel", page.various.has(VariousMode::peel)},
          {"black_dots", label.black.count_ink()},
          {"red_dots", label.red.count_ink()}};
}

std::string page_summary(const Model& model, const DecodedPage& page) {
  const Label& label = page.label;
  std::vector<std::string> facts{describe_with_product(label.medium),
                                 concat(label.cut_length(page.feed).value, " mm long"),
                                 concat(label.black.width(), " x ", label.black.height(), " dots")};
  if (label.high_resolution) facts.push_back(model.high_resolution_text());
  if (page.draft) facts.emplace_back("draft");
  if (page.information.flags.has(PrintFlag::quality)) facts.emplace_back("high quality");
  if (page.various.has(VariousMode::auto_cut)) facts.push_back(concat("cut every ", page.cut_every));
  if (page.cut_after == Cut::half) facts.emplace_back("half cut");
  if (cuts_at_end(page)) facts.emplace_back("cut at end");
  if (model.has(Feature::chain_printing) && !page.expanded.has(ExpandedMode::cut_at_end)) {
    facts.emplace_back("chained");
  }
  if (page.various.has(VariousMode::peel)) facts.emplace_back("peel off");
  return join(facts, ", ");
}

// Lists commands one a line, with each stretch of raster lines folded into one.
class CommandListing {
 public:
  void add(std::size_t offset, const Command& command) {
    if (is_line(command.kind)) {
      if (line_commands_++ == 0) lines_offset_ = offset;
      return;
    }
    if (line_commands_ > 0) {
      print(lines_offset_, "raster lines",
            concat(line_commands_, " commands, ", offset - lines_offset_, " bytes"));
      line_commands_ = 0;
    }
    constexpr std::size_t shown = 13;
    const std::size_t size = command.bytes.size();
    print(
        offset, command_name(command.kind),
        size <= shown ? hex(command.bytes) : concat(hex(command.bytes.first(8)), " ... (", size, " bytes)"));
  }

 private:
  static void print(std::size_t offset, std::string_view name, const std::string& detail) {
    std::string line = concat(offset, "  ", name);
    line.insert(0, 10 - concat(offset).size(), ' ').resize(32, ' ');
    print_line(line + detail);
  }

  std::size_t lines_offset_ = 0;
  int line_commands_ = 0;
};

ExitCode decode(const DecodeArguments& arguments) {
  const Bytes job = read_file(*arguments.job, largest_decoded_job);
  const Model& model = arguments.model ? model_named(*arguments.model) : likely_model(job);
  if (arguments.png_folder) make_directories(*arguments.png_folder);
  Json report{
      {"model", model.name}, {"bytes", job.size()}, {"pages", Json::array()}, {"warnings", Json::array()}};
  CommandListing listing;
  JobVisitor visitor;
  if (!arguments.json) {
    print_line(concat("Read as a job for the ", model.name,
                      arguments.model ? "" : " (choose another with --model)"));
    visitor.on_command = [&](std::size_t offset, const Command& command) { listing.add(offset, command); };
  }
  visitor.on_page = [&](const DecodedPage& page) {
    Json& pages = report["pages"];
    pages.push_back(page_json(page));
    std::string summary = concat("Label ", pages.size(), ": ", page_summary(model, page));
    if (arguments.png_folder) {
      const std::string path = label_png_path(*arguments.png_folder, static_cast<int>(pages.size()));
      write_file(path, label_png(page.label, page.feed));
      pages.back()["png"] = path;
      summary += ", in " + path;
    }
    if (!arguments.json) print_line(summary);
  };
  visitor.on_warning = [&](const std::string& clause) {
    report["warnings"].push_back(clause);
    if (!arguments.json) print_line(concat("Warning: ", clause, "."));
  };
  visitor.on_paper_file = [&](const Medium& roll) {
    report["paper_file"] = roll.name;
    if (!arguments.json) print_line(concat("A paper file for ", describe(roll), "; it prints nothing."));
  };
  decode_job(job, model, visitor);
  if (arguments.json) print_text(json_text(report));
  return ExitCode::success;
}

}  // namespace

void add_decode(Subcommand program) {
  Subcommand command = program.add("decode", "List and check a raster job, and draw its labels",
                                   "brlabel decode job.prn --png labels");
  auto& arguments = command.runs(decode);
  command.option("JOB", "FILE", arguments.job, "The job's bytes; - for standard input")
      .required()
      .option("-m,--model", "MODEL", arguments.model,
              "Check against this model (default: one that accepts the job)")
      .option("--png", "DIR", arguments.png_folder, "Write each label as a PNG into this folder")
      .flag("--json", arguments.json, "Write JSON");
}

}  // namespace brlabel::cli
