#include "server/config/ConfigurationText.h"

#include "server/base/Literals.h"

#include <QRegularExpression>
#include <QStringDecoder>

namespace Countersign {

namespace {

QStringConverter::Encoding detectEncoding(const QByteArray &bytes)
{
    if (const auto marked = QStringConverter::encodingForData(bytes))
        return *marked;
    // YAML starts with an ASCII character, so a zero byte beside it gives UTF-16 away.
    if (bytes.size() >= 2 && bytes.at(1) == '\0')
        return QStringConverter::Utf16LE;
    if (bytes.size() >= 2 && bytes.at(0) == '\0')
        return QStringConverter::Utf16BE;
    return QStringConverter::Utf8;
}

QString asciiOnly(const QByteArray &bytes)
{
    constexpr char16_t lastAscii = 0x7f;
    QString text = QString::fromLatin1(bytes.startsWith("\xEF\xBB\xBF") ? bytes.mid(3) : bytes);
    for (QChar &character : text) {
        if (character.unicode() > lastAscii)
            character = QChar::ReplacementCharacter;
    }
    return text;
}

} // namespace

ConfigurationText decodeConfigurationText(const QByteArray &bytes)
{
    const QStringConverter::Encoding encoding = detectEncoding(bytes);
    ConfigurationText result;
    result.encoding = encoding;
    result.legacyEncoding = encoding == QStringConverter::Utf8 && !bytes.isValidUtf8();
    result.text = result.legacyEncoding ? asciiOnly(bytes) : QStringDecoder(encoding).decode(bytes);

    // Some tools add a second byte-order mark, or DOS's end-of-file character.
    while (result.text.startsWith(QChar::ByteOrderMark))
        result.text.remove(0, 1);
    if (result.text.endsWith(u'\x1a'))
        result.text.chop(1);
    static const QRegularExpression lineEnd(u"\r+\n|\r"_s);
    result.text.replace(lineEnd, u"\n"_s);
    return result;
}

} // namespace Countersign
