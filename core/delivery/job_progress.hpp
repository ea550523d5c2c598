#pragma once

#include <set>

#include "core/base/stored_values.hpp"

namespace brlabel {

// Labels by their place in the job, from 1.
using LabelSet = std::set<int>;

// "label 7" or "labels 2, 7 to 9"
std::string name_labels(const LabelSet& labels);
LabelSet labels_from_to(int first, int last);

// How far a job has come.
struct JobProgress {
  int settled = 0;  // nothing more will be learnt of the labels up to this one
  int sent = 0;     // the print commands up to this label's may have reached the printer
  int begun = 0;    // this label may have begun to print without its command
  int counted = 0;  // through Host::label_done
  bool confirmed = true;
  bool sent_other_data = false;  // such as a template's, in which there is no place to go on from
  bool started_over = false;     // its record was lost, so any label may be a second one
  LabelSet in_doubt;             // may be missing or spoiled
  LabelSet missing;              // taken by the printer, and not counted by it
  LabelSet repeated;             // may have come out twice
  // The printer's lifetime count as it should stand after the settled labels.
  std::optional<std::uint32_t> lifetime_count;

  bool operator==(const JobProgress&) const = default;
};

// The progress of one job, kept where it survives the program. Give it to run_job each time the job is run.
class ProgressRecord {
 public:
  // Keeps nothing.
  ProgressRecord() = default;
  // `job` is any text of up to 80 bytes that no other job will ever have, such as a UUID.
  ProgressRecord(const std::string& folder, std::string_view job) : file_(folder, "progress", job) {}

  // False when the folder cannot be written.
  bool is_kept() const { return static_cast<bool>(file_); }
  // False while an earlier run of the job is still ending.
  bool try_lock() { return file_.try_lock(); }
  bool has_entries() const { return file_.read() != StoredValues::Values(); }
  // Empty when the record cannot be understood.
  std::optional<JobProgress> read() const;
  void write(const JobProgress& progress);
  // For a job that will not run again, or is to print whole when it does.
  void remove() { file_.remove(); }

 private:
  StoredValues file_;
};

}  // namespace brlabel
