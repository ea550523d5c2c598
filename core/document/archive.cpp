#include "core/document/archive.hpp"

#include <zip.h>

#include <array>

#include "core/base/error.hpp"

namespace brlabel {
namespace {

[[noreturn]] void refuse_damaged_archive(std::string_view fault) {
  throw Error("The file is damaged (", one_line(fault, 200), "); save it again.");
}

[[noreturn]] void refuse_unpacked_size() {
  throw Error("The file unpacks to more than the limit of ", most_unpacked_bytes >> 20U,
              " MB; take out what the labels do not need.");
}

}  // namespace

Archive::Archive(ByteView file) {
  zip_source_t* source = zip_source_buffer_create(file.data(), file.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  zip_t* opened = zip_open_from_source(source, ZIP_RDONLY, nullptr);
  if (opened == nullptr) {
    zip_source_free(source);
    refuse_damaged_archive("it is cut short, or no zip archive");
  }
  zip_ = {opened, zip_discard};
}

bool Archive::has(const std::string& name) const {
  return zip_name_locate(zip_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

Bytes Archive::read(const std::string& name) {
  zip_stat_t facts{};
  if (zip_stat(zip_.get(), name.c_str(), ZIP_FL_NOCASE, &facts) != 0) {
    refuse_damaged_archive("it lacks " + name);
  }
  if (facts.encryption_method != ZIP_EM_NONE) throw Error("The file needs a password; save it without one.");
  if (facts.size > most_unpacked_bytes - unpacked_) refuse_unpacked_size();
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member(zip_fopen_index(zip_.get(), facts.index, 0),
                                                                 zip_fclose);
  if (!member) refuse_damaged_archive(zip_strerror(zip_.get()));
  Bytes content;
  content.reserve(static_cast<std::size_t>(facts.size));
  std::array<std::uint8_t, 1 << 16> chunk{};
  // To the end, where the checksum is tested; the stated size may be a lie.
  while (const zip_int64_t count = zip_fread(member.get(), chunk.data(), chunk.size())) {
    if (count < 0) refuse_damaged_archive(concat(name, ": ", zip_file_strerror(member.get())));
    append(content, ByteView(chunk).first(static_cast<std::size_t>(count)));
    if (content.size() > facts.size) refuse_damaged_archive(name + " is longer than stated");
  }
  unpacked_ += content.size();
  return content;
}

std::unique_ptr<pugi::xml_document> Archive::read_xml(const std::string& name, unsigned options) {
  const Bytes text = read(name);
  const auto is_markup = [](std::uint8_t byte) { return byte == '<' || byte == '='; };
  if (count_if(text, is_markup) > most_tags_and_attributes) {
    throw Error("The file has more than ", most_tags_and_attributes / 1'000'000,
                " million XML tags and attributes; split it, or save a table as CSV.");
  }
  auto document = std::make_unique<pugi::xml_document>();
  const pugi::xml_parse_result result = document->load_buffer(text.data(), text.size(), options);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) refuse_damaged_archive(concat(name, ": ", result.description()));
  return document;
}

}  // namespace brlabel
