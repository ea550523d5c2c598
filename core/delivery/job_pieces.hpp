#pragma once

#include <functional>
#include <map>

#include "core/base/file.hpp"
#include "core/device/problem.hpp"
#include "core/protocol/commands.hpp"

namespace brlabel {

// A part of a job that is sent as one.
struct Piece {
  enum class Kind : std::uint8_t {
    page,    // a raster page; its last byte is the print command
    record,  // the data of one template label, which no printer confirms
    data,    // anything else
  };

  Kind kind = Kind::data;
  Bytes bytes;
  std::optional<RollNeed> need;
  Dots lines = 0;
  bool packed = false;
  // What the printer must hear again before this piece if the job was broken off.
  Bytes context;
  // Ends the job cleanly if it is cancelled after this piece.
  Bytes closing;
  // Offsets in `bytes`.
  std::optional<std::size_t> first_page_flag;
  std::optional<std::size_t> notification_flag;
};

// Empty at the end of the job.
using NextPiece = std::function<std::optional<Piece>()>;

// A job that is just these bytes, as data.
NextPiece single_piece(ByteView bytes);

// Cuts a job from any program into pages, holding one at a time. From the first byte that is not a raster
// command on, it passes the job through as data.
class JobSplitter {
 public:
  explicit JobSplitter(ReadBytes read) : read_(std::move(read)) {}

  // Throws Error when the job ends inside a page.
  std::optional<Piece> next();

 private:
  bool read_more();
  // True when the command ends a page.
  bool note(const Command& command, Piece& piece);
  Piece take(Piece piece, std::size_t size);

  ReadBytes read_;
  Bytes pending_;
  std::map<CommandKind, Bytes> settings_;
  PrintInformation information_;
  bool in_page_ = false;
  bool passing_through_ = false;
};

}  // namespace brlabel
