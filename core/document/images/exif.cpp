#include <libexif/exif-data.h>

#include <memory>

#include "core/base/text.hpp"
#include "core/document/images/image.hpp"

namespace brlabel {

void apply_exif(Image& image, ByteView exif) {
  const std::string marked = concat(std::string_view("Exif\0\0", 6), text_of(exif));
  const std::unique_ptr<ExifData, void (*)(ExifData*)> data(
      exif_data_new_from_data(bytes_of(marked).data(), static_cast<unsigned>(marked.size())),
      exif_data_unref);
  const ExifEntry* entry =
      data ? exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : nullptr;
  if (entry != nullptr && entry->size >= 2) {
    set_upright(image, exif_get_short(entry->data, exif_data_get_byte_order(data.get())));
  }
}

}  // namespace brlabel
