#pragma once

#include <QString>
#include <QStringConverter>

namespace Countersign {

struct ConfigurationText
{
    QString text; // with "\n" line ends and no byte-order mark
    // The file is in some legacy code page. Which one cannot be told, so each byte outside ASCII
    // stands in the text as U+FFFD: harmless in a comment, and an error anywhere else.
    bool legacyEncoding = false;
    QStringConverter::Encoding encoding = QStringConverter::Utf8;
};

// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
ConfigurationText decodeConfigurationText(const QByteArray &bytes);

} // namespace Countersign
