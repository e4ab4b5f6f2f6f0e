#include "server/base/JsonWriter.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <array>

namespace Countersign::Json {
namespace {

// Printable ASCII that needs no escape.
constexpr auto plainBytes = [] {
    std::array<bool, 256> table{};
    for (int byte = 0x20; byte < 0x80; ++byte)
        table[byte] = byte != '"' && byte != '\\';
    return table;
}();

// The length of the multi-byte character at `at`, or 0 if it is malformed (RFC 3629, section 4).
int multiByteLength(const uchar *at, const uchar *end)
{
    const uchar lead = *at;
    if (lead < 0xC2 || lead > 0xF4)
        return 0;
    const int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (end - at < length)
        return 0;
    const uchar lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    const uchar highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (at[1] < lowest || at[1] > highest)
        return 0;
    for (int index = 2; index < length; ++index) {
        if ((at[index] & 0xC0) != 0x80)
            return 0;
    }
    return length;
}

void appendEscape(QByteArray &out, uchar byte)
{
    static constexpr char digits[] = "0123456789abcdef";
    if (byte == '"' || byte == '\\')
        out.append('\\').append(char(byte));
    else if (byte == '\n')
        out.append("\\n");
    else if (byte >= 0x80)
        out.append("\\ufffd");
    else
        out.append("\\u00").append(digits[byte >> 4]).append(digits[byte & 0xF]);
}

} // namespace

void appendString(QByteArray &out, QByteArrayView utf8)
{
    const auto *run = reinterpret_cast<const uchar *>(utf8.data());
    const auto *const end = run + utf8.size();
    out.append('"');
    for (const uchar *at = run; at != end;) {
        if (plainBytes[*at]) {
            ++at;
        } else if (const int length = multiByteLength(at, end)) {
            at += length;
        } else {
            out.append(QByteArrayView(run, at));
            appendEscape(out, *at);
            run = ++at;
        }
    }
    out.append(QByteArrayView(run, end)).append('"');
}

void appendString(QByteArray &out, const QString &text)
{
    appendString(out, QByteArrayView(text.toUtf8()));
}

QByteArray toBytes(const QJsonValue &value)
{
    if (value.isObject())
        return QJsonDocument(value.toObject()).toJson(QJsonDocument::Compact);
    QJsonArray wrapper;
    wrapper.append(value);
    const QByteArray wrapped = QJsonDocument(wrapper).toJson(QJsonDocument::Compact);
    return wrapped.sliced(1, wrapped.size() - 2);
}

bool isValidUtf8(QByteArrayView bytes)
{
    const auto *at = reinterpret_cast<const uchar *>(bytes.data());
    const auto *const end = at + bytes.size();
    while (at != end) {
        const int length = *at < 0x80 ? 1 : multiByteLength(at, end);
        if (length == 0)
            return false;
        at += length;
    }
    return true;
}

} // namespace Countersign::Json
