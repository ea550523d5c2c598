#pragma once

#include "core/base/text.hpp"
#include "core/protocol/piece.hpp"
#include "core/protocol/template/writer.hpp"
#include "core/tables/table.hpp"

namespace brlabel::cli {

// The labels of one template job, all checked before the first is sent.
class TemplateBatch {
 public:
  explicit TemplateBatch(TemplateWriter writer) : writer_(std::move(writer)) {}

  void add(const std::vector<Field>& fields) { labels_.push_back(writer_.label(fields, "The label")); }
  void add_lookup(const std::string& key) {
    labels_.push_back(writer_.lookup(key, concat("Key ", labels_.size() + 1)));
  }
  // In place of those: one label a row, each with the `common` fields too. The table must outlive the batch.
  void add_table(const Table& table, const std::vector<Field>& common);

  int size() const { return table_ != nullptr ? table_->size() : static_cast<int>(labels_.size()); }
  // The batch must outlive the result.
  NextPiece pieces();

 private:
  Bytes row_label(int index);

  TemplateWriter writer_;
  std::vector<Bytes> labels_;
  const Table* table_ = nullptr;
  std::vector<Field> row_fields_;
};

}  // namespace brlabel::cli
