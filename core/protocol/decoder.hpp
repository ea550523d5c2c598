#pragma once

#include <functional>

#include "core/imaging/label.hpp"
#include "core/protocol/commands.hpp"

namespace brlabel {

struct DecodedPage {
  Label label;
  PrintInformation information;
  Flags<VariousMode> various;
  Flags<ExpandedMode> expanded;
  int cut_every = 1;
  Dots feed = 0;
  Compression compression = Compression::none;
  bool last = false;
};

// Builds pages from raster commands as a printer does, and throws Error at anything the model would refuse or
// misprint. The message is a clause ("the page has 990 lines, but ..."), for the caller to set in a sentence.
class PageDecoder {
 public:
  // `roll` stands in for what a job leaves unsaid: the last media block of a TD, or unchecked sizes.
  explicit PageDecoder(const Model& model, std::optional<Medium> roll = {});

  // Returns a page when the command ends one. After an Error, feed it ESC @ or make a new decoder.
  std::optional<DecodedPage> accept(const Command& command);

  // True from the print information to the end of the page.
  bool in_page() const { return in_page_; }

 private:
  void accept_setting(const Command& command);
  void begin_lines();
  void accept_line(const Command& command);
  void add_row(Bitmap& plane, ByteView data);
  DecodedPage end_page(bool last);
  Medium medium_of_page() const;
  void check_geometry() const;

  const Model* model_;
  std::optional<Medium> roll_;
  DecodedPage page_;
  bool raster_mode_;
  bool in_page_ = false;
  bool in_lines_ = false;
};

struct JobVisitor {
  std::function<void(std::size_t offset, const Command&)> on_command;
  std::function<void(const DecodedPage&)> on_page;
};

// Decodes a whole job, which must hold a page and end properly. Throws Error, naming the byte at fault.
void decode_job(ByteView job, const Model& model, const JobVisitor& visitor);
std::vector<DecodedPage> decode_job(ByteView job, const Model& model);

// A job does not name its model. This is the one that accepts most of its first page.
const Model& likely_model(ByteView job);

}  // namespace brlabel
