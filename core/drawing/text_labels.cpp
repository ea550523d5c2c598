#include "core/base/module.hpp"
#include "core/drawing/label_shapes.hpp"
#include "core/drawing/run_design.hpp"
#include "core/drawing/scene_document.hpp"

namespace brlabel::drawing {
namespace {

// A label for each row.
class TextLabels final : public SceneDocument {
 public:
  TextLabels(const TextLabel& label, const ReadContext& context)
      : SceneDocument(context),
        shape_(label, context),
        run_(label, shape_.panel(), shape_.place(), context, batch()) {}

 private:
  bool is_blank(int index) const override { return run_.is_blank(index); }
  Scene scene_for(int index) override { return shape_.label_from(run_.scene_for(index, notes())); }

  LabelShape shape_;
  RunDesign run_;
};

ReadContext with_merge(ReadContext context, std::shared_ptr<const MergeData> merge) {
  context.merge = std::move(merge);
  return context;
}

// One label, with a cell for each row.
class Strip final : public SceneDocument {
 public:
  Strip(const TextLabel& label, const ReadContext& context) : SceneDocument(with_merge(context, nullptr)) {
    const LabelShape shape(label, context);
    const Batch rows(context.merge);
    shape.check_cells(rows.size());
    RowNotes row_notes(rows, context.messages);
    RunDesign run(label, shape.panel(), shape.place(), context, rows);
    std::vector<Scene> cells;
    const auto add = [&](const Scene& cell, int count) {
      shape.check_cells(static_cast<int>(cells.size()) + count);
      cells.insert(cells.end(), count, cell);
    };
    for (int index = 0; index < rows.size(); ++index) {
      // A port that is not used keeps its place.
      const bool follows_on = index > 0 && rows.merge().rows.empty();
      if (const int gap = follows_on ? rows.record(index).row - rows.record(index - 1).row - 1 : 0; gap > 0) {
        row_notes.add(index, "The empty row above it gets an empty cell.");
        add({}, gap);
      }
      if (run.is_blank(index)) {
        add({}, 1);
      } else if (const int copies = rows.copies(index); copies > 0) {
        add(naming_row(rows, index, [&] { return run.scene_for(index, row_notes); }), copies);
      }
    }
    if (all_of(cells, [](const Scene& cell) { return cell.items.empty(); })) {
      throw Error("Every cell would be blank; give them a text or a code.");
    }
    scene_ = shape.strip_from(cells);
  }

 private:
  bool is_blank(int /*index*/) const override { return false; }
  Scene scene_for(int /*index*/) override { return scene_; }

  Scene scene_;
};

// The lines as the rows of a table, between two columns that keep an empty one from being dropped.
std::shared_ptr<const MergeData> rows_from_lines(const TextLabel& label, const ReadContext& context) {
  const Batch single(context.merge);
  PatternReader reader(single, context.messages);
  Worksheet sheet;
  for (int number = 0; const std::string& line : split(join(label.lines, "\n"), '\n')) {
    sheet.grid.start_row(++number);
    sheet.grid.add_cell(concat(number));
    sheet.grid.add_cell(context.merge ? reader.read(line).filled({}, single.serial(0)) : line);
    sheet.grid.add_cell(".");
    sheet.grid.end_row();
  }
  const auto table = std::make_shared<const Table>(std::move(sheet), TableOptions{.no_header = true});
  for (const std::string& note : table->notes()) context.messages.tell(note);
  return std::make_shared<MergeData>(MergeData{.table = table});
}

std::unique_ptr<Document> open_text_labels(const TextLabel& label, const ReadContext& context) {
  if (!label.cells) return std::make_unique<TextLabels>(label, context);
  const bool is_run = context.merge && (context.merge->table || context.merge->count > 1);
  if (is_run || label.lines.empty()) return std::make_unique<Strip>(label, context);
  TextLabel each = label;
  each.lines = {"{F2}"};
  return std::make_unique<Strip>(each, with_merge(context, rows_from_lines(label, context)));
}

}  // namespace

BRLABEL_MODULE(text_labels, MakeTextLabels, open_text_labels);

}  // namespace brlabel::drawing
