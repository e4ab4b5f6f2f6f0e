#include "features/encrypt/DerivedColumns.h"

#include "server/sql/Lexer.h"

#include <QCryptographicHash>

namespace Countersign::Encrypt {

namespace {

constexpr qsizetype maxNameBytes = 63;
constexpr qint64 maxCharacterBytes = 4;
constexpr qint64 aesBlockBytes = 16;
constexpr qint64 longestNumberOrDate = 79;

// In characters, for a table in utf8mb4. All VARCHARs of a row share 65,535 bytes.
constexpr qint64 widestVarchar = 2048;
constexpr qint64 widestIndexed = 768;
constexpr qint64 textLength = 0xFFFF;
constexpr qint64 mediumTextLength = 0xFFFFFF;
constexpr qint64 longTextLength = 0xFFFFFFFF;

// Empty for a type that is not text.
std::optional<qint64> maxCharacters(const QString &type)
{
    const QList<Token> tokens = tokenize(type, Dialect::MySql);
    const Token name = tokens.value(0);
    if (name.isWord(u"VARCHAR") || name.isWord(u"CHAR"))
        return std::max(1LL, tokens.value(2).text.toLongLong());
    if (name.isWord(u"ENUM") || name.isWord(u"SET"))
        return type.size();
    if (name.isWord(u"TINYTEXT"))
        return 0xFF;
    if (name.isWord(u"TEXT"))
        return textLength;
    if (name.isWord(u"MEDIUMTEXT"))
        return mediumTextLength;
    if (name.isWord(u"LONGTEXT") || name.isWord(u"JSON"))
        return longTextLength;
    return {};
}

// The inverse of aesLength().
qint64 aesCapacity(qint64 length)
{
    return length / 4 * 3 / aesBlockBytes * aesBlockBytes - 1;
}

QString mySqlTextType(qint64 length)
{
    if (length <= widestVarchar)
        return u"VARCHAR(%1)"_s.arg(length);
    if (length <= textLength)
        return u"TEXT"_s;
    return length <= mediumTextLength ? u"MEDIUMTEXT"_s : u"LONGTEXT"_s;
}

} // namespace

QString fittedName(const QString &stem, const QString &suffix)
{
    if ((stem + suffix).toUtf8().size() <= maxNameBytes)
        return stem + suffix;

    // The digest keeps apart long names that begin alike.
    const QByteArray digest = QCryptographicHash::hash(stem.toLower().toUtf8(), QCryptographicHash::Sha256);
    const QString ending = u'_' + QString::fromLatin1(digest.toHex().left(6)) + suffix;
    QString start = stem;
    while (!start.isEmpty()
           && ((start + ending).toUtf8().size() > maxNameBytes || start.back().isHighSurrogate()))
        start.chop(1);
    return start + ending;
}

QString freeName(const QString &wanted, const QStringList &taken)
{
    QString name = fittedName(wanted);
    for (int number = 1; taken.contains(name, Qt::CaseInsensitive); ++number)
        name = fittedName(wanted, u"_%1"_s.arg(number));
    return name;
}

qint64 maxValueBytes(const QString &type)
{
    const std::optional<qint64> characters = maxCharacters(type);
    return characters ? *characters * maxCharacterBytes : longestNumberOrDate;
}

qint64 aesLength(qint64 bytes)
{
    const qint64 padded = (bytes / aesBlockBytes + 1) * aesBlockBytes;
    return (padded + 2) / 3 * 4;
}

DerivedType derivedType(const TableLayout &layout, const QString &column, const QString &currentCipher,
                        const QString &algorithmType)
{
    if (algorithmType == u"MD5")
        return {u"VARCHAR(32)"_s};
    if (layout.dialect != Dialect::MySql)
        return {u"TEXT"_s};

    qint64 bytes = 0;
    if (const QString plain = layout.stored(column).type; !plain.isEmpty())
        bytes = maxValueBytes(plain);
    if (const std::optional<qint64> length = maxCharacters(layout.stored(currentCipher).type))
        bytes = std::max(bytes, aesCapacity(*length));
    if (bytes == 0)
        return {.sql = u"VARCHAR(4000)"_s, .needsIndexPrefix = true, .isGuess = true};

    // A plugin gets room for hexadecimal output with a nonce and a tag.
    const qint64 length = algorithmType == u"AES" ? aesLength(bytes) : 2 * (bytes + 4 * aesBlockBytes);
    return {.sql = mySqlTextType(length), .needsIndexPrefix = length > widestIndexed};
}

} // namespace Countersign::Encrypt
