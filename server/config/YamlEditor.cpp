#include "server/config/YamlEditor.h"

#include <QRegularExpression>

namespace Countersign {

namespace {

QString replacedSpan(QString text, YamlSpan span, const QString &replacement)
{
    return text.replace(span.begin, span.end - span.begin, replacement);
}

// Takes the values at and below `path` out of `values`, and gives them with their paths from there on.
YamlValues takeBranch(YamlValues &values, const YamlPath &path)
{
    YamlValues branch;
    auto each = values.lowerBound(path);
    while (each != values.end() && each.key().mid(0, path.size()) == path) {
        branch.insert(each.key().mid(path.size()), each.value());
        each = values.erase(each); // clazy:exclude=strict-iterators
    }
    return branch;
}

QString doubleQuoted(const QString &value)
{
    QString text(u'"');
    const QList<uint> characters = value.toUcs4();
    for (const uint character : characters) {
        const bool plain = character >= ' ' && character <= '~' && character != '"' && character != '\\';
        text += plain ? QString(QChar(character)) : u"\\U%1"_s.arg(character, 8, 16, QChar(u'0'));
    }
    return text + u'"';
}

} // namespace

YamlEditor::YamlEditor(YamlOutline outline, QString fileName)
    : m_outline(std::move(outline))
    , m_fileName(std::move(fileName))
{
}

Result<YamlEditor> YamlEditor::open(const QByteArray &bytes, const QString &fileName)
{
    ASSIGN_OR_RETURN(YamlOutline outline, YamlOutline::read(bytes, fileName));
    return YamlEditor(std::move(outline), fileName);
}

Result<> YamlEditor::set(const YamlPath &path, const QString &value)
{
    YamlValues expected = m_outline.values();
    takeBranch(expected, path);
    expected.insert(path, value);
    if (!contains(path)) {
        // An empty text gives way to the mapping that is needed in its place.
        for (qsizetype depth = 1; depth < path.size(); ++depth) {
            if (expected.value(path.first(depth)).isEmpty())
                expected.remove(path.first(depth));
        }
        return adopt(withNewKey(path, value), expected, path);
    }
    const YamlEntry entry = m_outline.entries().value(path);
    const QString written = u' ' + scalar(value, entry.inFlow);
    return adopt(replacedSpan(m_outline.text(), m_outline.valueOf(entry), written), expected, path);
}

Result<> YamlEditor::remove(const YamlPath &path)
{
    if (!contains(path))
        return {};
    YamlValues expected = m_outline.values();
    takeBranch(expected, path);
    const YamlSpan whole = m_outline.wholeOf(m_outline.entries().value(path));
    return adopt(replacedSpan(m_outline.text(), whole, {}), expected, path);
}

Result<> YamlEditor::rename(const YamlPath &path, const QString &key)
{
    const YamlPath renamed = path.first(path.size() - 1) << key;
    if (!contains(path) || contains(renamed)) {
        return Error{ErrorCode::InvalidConfiguration,
                     u"%1: %2 cannot be renamed to \"%3\"."_tr.arg(m_fileName, path.join(u'.'), key),
                     u"Choose a name that is not in use."_tr};
    }
    YamlValues expected = m_outline.values();
    const YamlValues branch = takeBranch(expected, path);
    for (auto each = branch.cbegin(); each != branch.cend(); ++each)
        expected.insert(renamed + each.key(), each.value());
    const YamlEntry entry = m_outline.entries().value(path);
    return adopt(replacedSpan(m_outline.text(), m_outline.keyOf(entry), scalar(key, entry.inFlow)), expected,
                 path);
}

QString YamlEditor::withNewKey(const YamlPath &path, const QString &value) const
{
    qsizetype known = path.size() - 1;
    while (!contains(path.first(known)))
        --known;
    const YamlEntry parent = m_outline.entries().value(path.first(known));
    const bool hasChildren = parent.childColumn >= 0;

    if (parent.inFlow || (parent.brace >= 0 && (hasChildren || known == 0))) {
        QString added = scalar(path.constLast(), true) + u": "_s + scalar(value, true);
        for (qsizetype depth = path.size() - 2; depth >= known; --depth)
            added = u"%1: {%2}"_s.arg(scalar(path.at(depth), true), added);
        if (parent.brace < 0)
            return replacedSpan(m_outline.text(), m_outline.valueOf(parent), u" {%1}"_s.arg(added));
        return QString(m_outline.text()).insert(parent.brace + 1, hasChildren ? added + u", "_s : added);
    }

    QString lines;
    int column = hasChildren ? parent.childColumn : known == 0 ? 0 : parent.column + m_outline.indentStep();
    for (qsizetype depth = known; depth < path.size(); ++depth, column += m_outline.indentStep())
        lines += m_outline.lineBreak() + QString(column, u' ') + scalar(path.at(depth), false) + u':';
    lines += u' ' + scalar(value, false);
    const QString text = QString(m_outline.text()).insert(m_outline.endOfBlock(parent), lines);
    // What stood for "nothing", such as {} or ~, has to go.
    return hasChildren || known == 0 ? text : replacedSpan(text, m_outline.valueOf(parent), {});
}

QString YamlEditor::scalar(const QString &value, bool inFlow) const
{
    static const QRegularExpression word(uR"(\A(?!(?i:null|yes|no|on|off)\z)[A-Za-z_][\w.-]*\z)"_s);
    static const QRegularExpression plainInBlock(
        uR"(\A(\$\{\w+\}|(jdbc|keychain):[\w./:@?=&%+-]*[\w/])\z)"_s);
    static const QRegularExpression unprintable(uR"([\p{C}\p{Zl}\p{Zp}])"_s);
    static const QRegularExpression beyondAscii(u"[^ -~]"_s);
    if (value.contains(word) || (!inFlow && value.contains(plainInBlock)))
        return value;
    if (value.contains(m_outline.isLegacy() ? beyondAscii : unprintable))
        return doubleQuoted(value);
    return u"'%1'"_s.arg(QString(value).replace(u'\'', u"''"_s));
}

Result<> YamlEditor::adopt(const QString &text, const YamlValues &expected, const YamlPath &changed)
{
    Result<YamlOutline> edited = YamlOutline::read(m_outline.encode(text), m_fileName);
    if (!edited || edited->values() != expected) {
        return Error{ErrorCode::InvalidConfiguration,
                     u"%1: %2 cannot be changed without changing something else, as when an anchor shares "
                     "it."_tr.arg(m_fileName, changed.join(u'.')),
                     u"Nothing was saved. Make this change in a text editor."_tr};
    }
    m_outline = std::move(*edited);
    return {};
}

} // namespace Countersign
