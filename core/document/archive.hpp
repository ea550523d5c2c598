#pragma once

#include <memory>
#include <pugixml.hpp>
#include <string>

#include "core/base/bytes.hpp"

struct zip;

namespace brlabel {

// All that is read from one archive.
inline constexpr std::size_t most_unpacked_bytes = std::size_t{128} << 20U;
// In one XML file. Each costs about 50 bytes of memory.
inline constexpr std::ptrdiff_t most_tags_and_attributes = 10'000'000;

// A zip file in memory. Names are matched in any case. All methods throw Error.
class Archive {
 public:
  // `file` must outlive the archive.
  explicit Archive(ByteView file);

  bool has(const std::string& name) const;
  Bytes read(const std::string& name);
  // `options` are pugixml's.
  std::unique_ptr<pugi::xml_document> read_xml(const std::string& name, unsigned options);

 private:
  std::shared_ptr<zip> zip_;
  std::size_t unpacked_ = 0;
};

}  // namespace brlabel
