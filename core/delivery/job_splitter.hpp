#pragma once

#include <map>

#include "core/base/file.hpp"
#include "core/protocol/piece.hpp"

namespace brlabel {

// Cuts a job from another program into pages, holding one at a time. From the first byte that is not a raster
// command on, it passes the job through as data.
class JobSplitter {
 public:
  explicit JobSplitter(ReadBytes read) : read_(std::move(read)) {}

  // Throws Error when the job ends inside a page.
  std::optional<Piece> next();

 private:
  bool read_more();
  // True when the command ends a page.
  bool note(const Command& command, PageFacts& page);
  Piece take_page(Piece piece, std::size_t size);

  ReadBytes read_;
  Bytes pending_;
  std::map<CommandKind, Bytes> settings_;
  PrintInformation information_;
  std::size_t position_at_ = 0;
  bool in_page_ = false;
  bool passing_through_ = false;
};

}  // namespace brlabel
