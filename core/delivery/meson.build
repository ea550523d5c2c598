core_sources += files(
  'delivery.cpp',
  'job_splitter.cpp',
  'job_progress.cpp',
  'network_delivery.cpp',
  'page_reports.cpp',
  'confirmation.cpp',
  'scheduler_log.cpp',
  'usb_delivery.cpp',
)
