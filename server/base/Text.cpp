#include "server/base/Text.h"

#include "server/base/Literals.h"

#include <QLocale>
#include <QStringDecoder>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <vector>

namespace Countersign::Text {
namespace {

qsizetype editDistance(const QString &from, const QString &to)
{
    std::vector<qsizetype> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const QChar letter : from) {
        qsizetype diagonal = row[0]++;
        for (qsizetype column = 1; column <= to.size(); ++column) {
            const qsizetype replaced = diagonal + (letter == to[column - 1] ? 0 : 1);
            diagonal = row[column];
            row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
        }
    }
    return row.back();
}

// Marks and letters that Unicode says to draw as nothing (Default_Ignorable_Code_Point), and the blank
// Braille cell.
bool drawsNothing(char32_t code)
{
    const auto within = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
    return code == 0x034F || within(0x115F, 0x1160) || within(0x17B4, 0x17B5) || within(0x180B, 0x180F)
           || code == 0x2800 || code == 0x3164 || within(0xFE00, 0xFE0F) || code == 0xFFA0
           || within(0xE0000, 0xE0FFF);
}

bool isHidden(char32_t code)
{
    if (code == u'\n' || code == u'\t' || code == u' ')
        return false;
    switch (QChar::category(code)) {
    case QChar::Other_Control:
    case QChar::Other_Format:
    case QChar::Separator_Line:
    case QChar::Separator_Paragraph:
    case QChar::Separator_Space:
        return true;
    default:
        return drawsNothing(code);
    }
}

} // namespace

QString closest(const QString &word, const QStringList &candidates)
{
    QString best;
    qsizetype bestDistance = std::max<qsizetype>(2, word.size() / 3) + 1;
    for (const QString &candidate : candidates) {
        if (qAbs(candidate.size() - word.size()) >= bestDistance)
            continue;
        const qsizetype distance = editDistance(word.toLower(), candidate.toLower());
        if (distance < bestDistance) {
            best = candidate;
            bestDistance = distance;
        }
    }
    return best;
}

QString revealHidden(const QString &text)
{
    QString shown;
    shown.reserve(text.size());
    const QList<uint> codes = text.toUcs4();
    for (const char32_t code : codes) {
        if (isHidden(code))
            shown += u"<U+%1>"_s.arg(QString::number(code, 16).toUpper().rightJustified(4, u'0'));
        else
            shown += QStringView(QChar::fromUcs4(code));
    }
    return shown;
}

QString counted(qint64 count, const QString &singular, const QString &plural)
{
    const QString noun = count == 1 ? singular : plural.isEmpty() ? singular + u's' : plural;
    return QLocale(QLocale::English, QLocale::UnitedStates).toString(count) + u' ' + noun;
}

std::optional<QString> percentDecoded(QStringView text)
{
    const QByteArray encoded = text.toUtf8();
    const auto isHexAt = [&](qsizetype i) {
        return i < encoded.size() && std::isxdigit(static_cast<unsigned char>(encoded.at(i))) != 0;
    };
    for (qsizetype i = 0; i < encoded.size(); ++i) {
        if (encoded.at(i) == '%' && (!isHexAt(i + 1) || !isHexAt(i + 2)))
            return std::nullopt;
    }
    QStringDecoder decoder(QStringDecoder::Utf8,
                           QStringDecoder::Flag::Stateless | QStringDecoder::Flag::ConvertInitialBom);
    const QByteArray bytes = QByteArray::fromPercentEncoding(encoded);
    QString decoded = decoder(bytes);
    if (decoder.hasError() || bytes.contains('\0'))
        return std::nullopt;
    return decoded;
}

} // namespace Countersign::Text
