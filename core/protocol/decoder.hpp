#pragma once

#include <functional>

#include "core/image/label.hpp"
#include "core/protocol/commands.hpp"

namespace brlabel {

enum class Cut : std::uint8_t { none, half, full };

struct DecodedPage {
  Label label;
  PrintInformation information;
  Flags<VariousMode> various;
  Flags<ExpandedMode> expanded;
  int cut_every = 1;
  Dots feed = 0;
  Compression compression = Compression::none;
  bool last = false;
  Cut cut_after = Cut::none;  // a chained label gets it when the next job starts
  bool draft = false;         // sent with half the lines; the label and the feed have them doubled
  // Where the page departs from the manuals in a way that is not known to stop a printer. Each is a clause.
  std::vector<std::string> warnings;
};

// Builds pages from raster commands as a printer does. It throws Error only at what cannot be read or is
// known to lock the model; all else is a warning on the page. The message is a clause ("a line has 90 bytes,
// but ..."), for the caller to set in a sentence.
class PageDecoder {
 public:
  // `roll` stands in for what a job leaves unsaid: the last media block of a TD, or unchecked sizes.
  explicit PageDecoder(const Model& model, std::optional<Medium> roll = {});

  // Returns a page when the command ends one. After an Error, feed it ESC @ or make a new decoder.
  std::optional<DecodedPage> accept(const Command& command);

  // True from the print information to the end of the page.
  bool in_page() const { return in_page_; }
  // The roll given at the start, or that of the last media block.
  const std::optional<Medium>& roll() const { return roll_; }

 private:
  void accept_setting(const Command& command);
  void begin_lines();
  void accept_line(const Command& command);
  Bytes head_line(const Command& command);
  void add_row(Bitmap& plane, ByteView data);
  DecodedPage end_page(bool last);

  const Model* model_;
  std::optional<Medium> roll_;
  DecodedPage page_;
  bool raster_mode_;
  int uncut_pages_ = 0;
  bool in_page_ = false;
  bool in_lines_ = false;
};

struct JobVisitor {
  std::function<void(std::size_t offset, const Command&)> on_command;
  std::function<void(const DecodedPage&)> on_page;
  std::function<void(const std::string& clause)> on_warning;  // each only once in a job
  std::function<void(const Medium&)> on_paper_file;
};

// Decodes a whole job, which must hold a page or be a TD's paper file. Throws Error, naming the byte at
// fault.
void decode_job(ByteView job, const Model& model, const JobVisitor& visitor);

// A job does not name its model. This is the one that has least to object to in its first page.
const Model& likely_model(ByteView job);

}  // namespace brlabel
