#include "core/delivery/job_progress.hpp"

#include <array>

#include "core/base/text.hpp"

namespace brlabel {
namespace {

// Bounds the memory that a damaged record can claim.
constexpr int most_recorded_labels = 10'000'000;

template <typename Type>
using ProgressField = std::pair<const char*, Type JobProgress::*>;

constexpr auto progress_numbers = std::to_array<ProgressField<int>>({{"settled", &JobProgress::settled},
                                                                     {"sent", &JobProgress::sent},
                                                                     {"begun", &JobProgress::begun},
                                                                     {"counted", &JobProgress::counted}});
constexpr auto progress_flags =
    std::to_array<ProgressField<bool>>({{"confirmed", &JobProgress::confirmed},
                                        {"sent-other-data", &JobProgress::sent_other_data},
                                        {"started-over", &JobProgress::started_over}});
constexpr auto progress_sets = std::to_array<ProgressField<LabelSet>>({{"in-doubt", &JobProgress::in_doubt},
                                                                       {"missing", &JobProgress::missing},
                                                                       {"repeated", &JobProgress::repeated}});

std::string label_runs(const LabelSet& labels, std::string_view to, std::string_view separator) {
  std::vector<std::string> runs;
  for (auto label = labels.begin(); label != labels.end();) {
    const int first = *label;
    int last = first;
    while (++label != labels.end() && *label == last + 1) ++last;
    runs.push_back(first == last ? concat(first) : concat(first, to, last));
  }
  return join(runs, separator);
}

std::optional<LabelSet> parse_label_runs(std::string_view text, int highest) {
  LabelSet labels;
  for (const std::string& run : split(text, ',')) {
    const std::vector<std::string> ends = split(run, '-');
    const int first = parse_integer(ends.front()).value_or(0);
    const int last = parse_integer(ends.back()).value_or(0);
    if (first < 1 || last < first || last > highest) return std::nullopt;
    labels.merge(labels_from_to(first, last));
  }
  return labels;
}

}  // namespace

std::string name_labels(const LabelSet& labels) {
  return concat(labels.size() == 1 ? "label " : "labels ", label_runs(labels, " to ", ", "));
}

LabelSet labels_from_to(int first, int last) {
  LabelSet labels;
  for (int label = first; label <= last; ++label) labels.insert(labels.end(), label);
  return labels;
}

std::optional<JobProgress> ProgressRecord::read() const {
  const std::optional<StoredValues::Values> values = file_.read();
  if (!values) return std::nullopt;
  JobProgress progress{.started_over = file_.were_lost()};
  if (values->empty()) return progress;
  for (const auto& [name, field] : progress_numbers) {
    const std::optional<std::uint32_t> number = number_in(*values, name);
    if (!number || *number > most_recorded_labels) return std::nullopt;
    progress.*field = static_cast<int>(*number);
  }
  if (progress.settled > progress.sent) return std::nullopt;
  for (const auto& [name, field] : progress_flags) progress.*field = number_in(*values, name) == 1U;
  for (const auto& [name, field] : progress_sets) {
    const auto text = values->find(name);
    if (text == values->end()) continue;
    const std::optional<LabelSet> labels = parse_label_runs(text->second, most_recorded_labels);
    if (!labels) return std::nullopt;
    progress.*field = *labels;
  }
  progress.lifetime_count = number_in(*values, "lifetime-count");
  return progress;
}

void ProgressRecord::write(const JobProgress& progress) {
  if (!file_) return;
  StoredValues::Values values;
  for (const auto& [name, field] : progress_numbers) values[name] = concat(progress.*field);
  for (const auto& [name, field] : progress_flags) values[name] = progress.*field ? "1" : "0";
  for (const auto& [name, field] : progress_sets) {
    if (!(progress.*field).empty()) values[name] = label_runs(progress.*field, "-", ",");
  }
  if (progress.lifetime_count) values["lifetime-count"] = concat(*progress.lifetime_count);
  file_.write(values);
}

}  // namespace brlabel
