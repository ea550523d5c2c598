#include <set>
#include <tuple>

#include "core/base/error.hpp"
#include "core/protocol/decoder.hpp"

namespace brlabel {
namespace {

constexpr std::size_t most_job_warnings = 32;

// Greater is better: the bytes accepted, then the fewest warnings.
std::pair<std::size_t, std::ptrdiff_t> fit_of_first_page(ByteView job, const Model& model) {
  PageDecoder decoder(model);
  std::size_t offset = 0;
  try {
    while (const std::optional<Command> command = next_command(job.subspan(offset), &model)) {
      if (const auto page = decoder.accept(*command)) {
        const PrintInformation& information = page->information;
        const bool is_dialect =
            information.type == MediaType::plain_cassette && information.flags.has(PrintFlag::quality);
        return {job.size(), -std::ssize(page->warnings) -
                                (is_dialect == model.has(Feature::expanded_mode_first) ? 0 : 1)};
      }
      if (command->kind == CommandKind::paper_file) {
        const bool names_model =
            command->arguments[0] == model.series_code && command->arguments[1] == model.model_code;
        return {names_model ? job.size() : offset, 0};
      }
      offset += command->bytes.size();
    }
  } catch (const Error&) {
    return {offset, 0};
  }
  return {offset, 0};
}

}  // namespace

void decode_job(ByteView job, const Model& model, const JobVisitor& visitor) {
  PageDecoder decoder(model);
  std::size_t offset = 0;
  std::optional<bool> ended;
  bool is_paper_file = false;
  std::set<std::string> told;
  const auto warn = [&](const std::string& clause) {
    if (visitor.on_warning && told.size() < most_job_warnings && told.insert(clause).second) {
      visitor.on_warning(clause);
    }
  };
  const auto refuse = [&](std::string_view fault) {
    return Error("The ", model.name, " would not print this job: at byte ", offset, ", ", fault,
                 "; check the model, or make the job again.");
  };
  while (offset < job.size()) {
    const std::optional<Command> command = next_command(job.subspan(offset), &model);
    if (!command) throw refuse("the job ends inside a command");
    std::optional<DecodedPage> page;
    try {
      page = decoder.accept(*command);
    } catch (const Error& fault) {
      throw refuse(fault.what());
    }
    if (visitor.on_command) visitor.on_command(offset, *command);
    is_paper_file = is_paper_file || command->kind == CommandKind::paper_file;
    if (page) {
      ended = page->last;
      for (const std::string& clause : page->warnings) warn(clause);
      if (visitor.on_page) visitor.on_page(*page);
    }
    offset += command->bytes.size();
  }
  if (decoder.in_page()) throw refuse("the job ends inside a page");
  if (ended) {
    if (!*ended) warn("the last page announces another, so the job may be cut short");
    return;
  }
  const std::optional<Medium>& roll = decoder.roll();
  if (!is_paper_file || !roll) throw refuse("the job ends without a page");
  if (visitor.on_paper_file) visitor.on_paper_file(*roll);
}

const Model& likely_model(ByteView job) {
  const Model* best = &all_models().front();
  auto best_fit = fit_of_first_page(job, *best);
  for (const Model& model : all_models().subspan(1)) {
    if (best_fit.first == job.size() && best_fit.second == 0) break;
    if (const auto fit = fit_of_first_page(job, model); fit > best_fit) {
      std::tie(best, best_fit) = std::pair(&model, fit);
    }
  }
  return *best;
}

}  // namespace brlabel
