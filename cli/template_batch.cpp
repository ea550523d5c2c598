#include "cli/template_batch.hpp"

#include "core/base/error.hpp"

namespace brlabel::cli {

void TemplateBatch::add_table(const CsvTable& table, const std::vector<Field>& common, int first_row) {
  if (table.rows.back().number < first_row) {
    throw Error("The file ends at row ", table.rows.back().number, ", before row ", first_row,
                "; nothing is left to print.");
  }
  std::vector<Field> fields;
  // Only the string trigger can select objects; the others fill them in order.
  for (const std::string& name : table.names) fields.push_back({job_.selects_objects() ? name : ""});
  fields.insert(fields.end(), common.begin(), common.end());
  for (const CsvRow& row : table.rows) {
    if (row.number < first_row) continue;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      fields[column].value = row.cells[column];
    }
    labels_.push_back({row.number, job_.label(fields, concat("Row ", row.number))});
  }
}

NextPiece TemplateBatch::pieces() const {
  return [this, index = 0]() mutable -> std::optional<Piece> {
    if (index == size()) return std::nullopt;
    Piece piece{.kind = Piece::Kind::record};
    if (index == 0) piece.bytes = job_.opening();
    append(piece.bytes, labels_[index].bytes);
    append(++index == size() ? piece.bytes : piece.closing, job_.closing());
    return piece;
  };
}

}  // namespace brlabel::cli
