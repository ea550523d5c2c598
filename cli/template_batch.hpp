#pragma once

#include "core/base/text.hpp"
#include "core/device/job_pieces.hpp"
#include "core/formats/tables/csv.hpp"
#include "core/protocol/template/job.hpp"

namespace brlabel::cli {

// The labels of one template job, all encoded, and so checked, before the first is sent.
class TemplateBatch {
 public:
  explicit TemplateBatch(TemplateJob job) : job_(std::move(job)) {}

  void add(const std::vector<Field>& fields) { labels_.push_back({0, job_.label(fields, "The label")}); }
  void add_lookup(const std::string& key) {
    labels_.push_back({0, job_.lookup(key, concat("Key ", labels_.size() + 1))});
  }
  // One label a row from `first_row` on, each with the `common` fields too.
  void add_table(const CsvTable& table, const std::vector<Field>& common, int first_row);

  int size() const { return static_cast<int>(labels_.size()); }
  // The row that label `index` came from; 0 if none did.
  int row_of(int index) const { return index < size() ? labels_[index].row : 0; }
  // The batch must outlive the result.
  NextPiece pieces() const;

 private:
  struct Record {
    int row;
    Bytes bytes;
  };

  TemplateJob job_;
  std::vector<Record> labels_;
};

}  // namespace brlabel::cli
