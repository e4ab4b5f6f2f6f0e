#include "features/mask/MaskAlgorithms.h"

#include <QCryptographicHash>

namespace Countersign::Mask {
namespace {

using DistSql::PropertySpec;
using Kind = PropertySpec::Kind;
using Need = PropertySpec::Need;

bool dependsOnContent(const Algorithm &algorithm)
{
    return algorithm.type.endsWith(u"_SPECIAL_CHARS");
}

// The characters from `begin` up to `end`, which are either the hidden or the kept ones.
struct Span
{
    qint64 begin = 0;
    qint64 end = 0;
    bool hidden = true;
};

std::optional<Span> spanOf(const Algorithm &algorithm, const QString &value)
{
    const auto number = [&](const QString &key) { return algorithm.properties.value(key).toLongLong(); };
    const QString &type = algorithm.type;
    if (type == u"KEEP_FIRST_N_LAST_M" || type == u"MASK_FIRST_N_LAST_M")
        return Span{number(u"first-n"_s), value.size() - number(u"last-m"_s), type.startsWith(u"KEEP")};
    if (type == u"KEEP_FROM_X_TO_Y" || type == u"MASK_FROM_X_TO_Y")
        return Span{number(u"from-x"_s), number(u"to-y"_s) + 1, type.startsWith(u"MASK")};
    if (!dependsOnContent(algorithm))
        return std::nullopt;
    const QString special = algorithm.properties.value(u"special-chars"_s);
    const qsizetype at = value.indexOf(special);
    if (at < 0)
        return Span();
    return type.startsWith(u"MASK_BEFORE") ? Span{0, at} : Span{at + special.size(), value.size()};
}

} // namespace

const DistSql::AlgorithmTable &algorithms()
{
    static const DistSql::AlgorithmTable table = [] {
        const PropertySpec replacement{u"replace-char"_s, u"What stands for a hidden character."_tr,
                                       Need::Required, Kind::Character, u"*"_s};
        const QList<PropertySpec> ends{
            {u"first-n"_s, u"How many characters at the start."_tr, Need::Required, Kind::PositiveCount},
            {u"last-m"_s, u"How many characters at the end."_tr, Need::Required, Kind::PositiveCount},
            replacement};
        const QList<PropertySpec> range{
            {u"from-x"_s, u"The first position, counted from 0."_tr, Need::Required, Kind::Count},
            {u"to-y"_s, u"The last position, included."_tr, Need::Required, Kind::Count},
            replacement};
        const QList<PropertySpec> special{{u"special-chars"_s, u"The text to look for, such as @."_tr},
                                          replacement};
        QList<PropertySpec> codes;
        for (const QString &group :
             {u"uppercase-letter"_s, u"lowercase-letter"_s, u"digital"_s, u"special"_s})
            codes.append({group + u"-codes"_s, u"Comma-separated replacements."_tr, Need::Optional});
        const PropertySpec salt{u"salt"_s, u"Added to each value before hashing."_tr, Need::Optional,
                                Kind::Secret};
        return DistSql::AlgorithmTable{
            u"SHOW MASK ALGORITHM PLUGINS"_s,
            {{u"KEEP_FIRST_N_LAST_M"_s, ends, u"Shows both ends and hides the middle."_tr},
             {u"MASK_FIRST_N_LAST_M"_s, ends, u"Hides both ends and shows the middle."_tr},
             {u"KEEP_FROM_X_TO_Y"_s, range, u"Shows one range of positions."_tr},
             {u"MASK_FROM_X_TO_Y"_s, range, u"Hides one range of positions."_tr},
             {u"MASK_BEFORE_SPECIAL_CHARS"_s, special, u"Hides what comes before special-chars."_tr},
             {u"MASK_AFTER_SPECIAL_CHARS"_s, special, u"Hides what comes after special-chars."_tr},
             {u"GENERIC_TABLE_RANDOM_REPLACE"_s, codes, u"Replaces each character with a random one."_tr},
             {u"MD5"_s, {salt}, u"Shows a digest of the value."_tr}}};
    }();
    return table;
}

std::optional<QString> masked(const Algorithm &algorithm, const QString &value)
{
    if (algorithm.isEmpty())
        return value;
    if (algorithm.type == u"MD5") {
        const std::optional<QString> salt = algorithm.secrets.value(u"salt"_s, Secret::literal({})).reveal();
        if (!salt)
            return std::nullopt;
        return QString::fromLatin1(
            QCryptographicHash::hash(QString(value + *salt).toUtf8(), QCryptographicHash::Md5).toHex());
    }
    const std::optional<Span> span = spanOf(algorithm, value);
    const QString replacement = algorithm.properties.value(u"replace-char"_s);
    if (!span || replacement.isEmpty())
        return std::nullopt;
    QString result = value;
    for (qsizetype i = 0; i < result.size(); ++i) {
        if ((i >= span->begin && i < span->end) == span->hidden)
            result[i] = replacement.front();
    }
    return result;
}

bool mayRevealMore(const Algorithm &before, const Algorithm &after, qsizetype maxLength)
{
    if (before.isEmpty() || before.matches(after) || after.type == u"GENERIC_TABLE_RANDOM_REPLACE")
        return false;
    // An unsalted digest of a short value is easily reversed.
    if (after.type == u"MD5")
        return !before.secrets.isEmpty() && after.secrets.isEmpty();
    if (dependsOnContent(before) || dependsOnContent(after)) {
        const QString key = u"special-chars"_s;
        return before.type != after.type || before.properties.value(key) != after.properties.value(key);
    }
    // The rest go by position alone, so one value of each length tells.
    const QChar probe = QChar::ObjectReplacementCharacter;
    for (QString value(probe); value.size() <= maxLength; value += probe) {
        const QString was = masked(before, value).value_or(QString());
        const QString is = masked(after, value).value_or(value);
        for (qsizetype i = 0; i < is.size(); ++i) {
            if (is.at(i) == probe && (i >= was.size() || was.at(i) != probe))
                return true;
        }
    }
    return false;
}

} // namespace Countersign::Mask
