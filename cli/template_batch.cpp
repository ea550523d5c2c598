#include "cli/template_batch.hpp"

#include "core/base/error.hpp"
#include "core/base/interrupt.hpp"

namespace brlabel::cli {

void TemplateBatch::add_table(const Table& table, const std::vector<Field>& common) {
  table_ = &table;
  for (std::size_t column = 0; column < table.names().size(); ++column) {
    // Only the string trigger can select objects; the others fill them in order.
    const std::string name = writer_.selects_objects() && table.is_named(column) ? table.names()[column] : "";
    try {
      if (!name.empty()) writer_.check_name(name);
    } catch (const Error& error) {
      throw Error("Column \"", one_line(name, 40), "\": ", error.what(),
                  ", or choose and rename the columns with --column [NAME=]COLUMN.");
    }
    row_fields_.push_back({name});
  }
  row_fields_.insert(row_fields_.end(), common.begin(), common.end());
  // Encoded again when they are sent, because the commands can be many times the size of the file.
  for (int index = 0; index < table.size(); ++index) {
    if (interrupted()) throw Interrupted();
    row_label(index);
  }
}

Bytes TemplateBatch::row_label(int index) {
  const std::vector<std::string_view> cells = table_->row(index);
  for (std::size_t column = 0; column < cells.size(); ++column) {
    row_fields_[column].value = std::string(cells[column]);
  }
  return writer_.label(row_fields_, concat("Row ", table_->number(index)));
}

NextPiece TemplateBatch::pieces() {
  return [this, index = 0]() mutable -> std::optional<Piece> {
    if (index == size()) return std::nullopt;
    Piece piece{.kind = Piece::Kind::record};
    if (index == 0) piece.body = writer_.opening();
    append(piece.body, table_ != nullptr ? row_label(index) : labels_[index]);
    append(++index == size() ? piece.body : piece.closing, writer_.closing());
    return piece;
  };
}

}  // namespace brlabel::cli
