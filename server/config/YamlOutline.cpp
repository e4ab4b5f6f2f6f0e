#include "server/config/YamlOutline.h"

#include "server/config/YamlFile.h"

#include <QRegularExpression>

#include <yaml-cpp/yaml.h>

namespace Countersign {

namespace {

// These end an alias that holds itself, and one that multiplies.
constexpr qsizetype maxOutlineDepth = 16;
constexpr qsizetype maxOutlineEntries = 200'000;

// yaml-cpp counts columns in bytes.
int characterColumn(const YamlFile &file, const YAML::Mark &mark)
{
    return int(QString::fromUtf8(file.line(mark.line + 1).toUtf8().left(mark.column)).size());
}

bool isQuoteMark(QChar character)
{
    return character == u'\'' || character == u'"';
}

} // namespace

Result<YamlOutline> YamlOutline::read(const QByteArray &bytes, const QString &fileName)
{
    YamlFile file(fileName, decodeConfigurationText(bytes), {});
    const YAML::Node document = file.parse();
    if (const std::optional<Error> &error = file.error())
        return *error;

    YamlOutline outline;
    outline.m_encoding = file.source().legacyEncoding ? QStringConverter::Latin1 : file.source().encoding;
    outline.m_text =
        QStringDecoder(outline.m_encoding, QStringConverter::Flag::ConvertInitialBom).decode(bytes);
    if (outline.m_text.endsWith(u'\x1a')) {
        outline.m_endMark = outline.m_text.last(1);
        outline.m_text.chop(1);
    }
    outline.findLines();
    if (outline.encode(outline.m_text) != bytes || !outline.collect(file, document, {}, {})) {
        return Error{ErrorCode::InvalidConfiguration,
                     u"%1: the file's encoding or its aliases cannot be followed."_tr.arg(fileName),
                     u"Make this change in a text editor."_tr};
    }
    return outline;
}

QByteArray YamlOutline::encode(const QString &text) const
{
    const QString whole = text + m_endMark;
    return QStringEncoder(m_encoding).encode(whole);
}

void YamlOutline::findLines()
{
    static const QRegularExpression byteOrderMarks(uR"(\A(\x{FEFF}|\xEF\xBB\xBF)*)"_s);
    static const QRegularExpression lineEnd(u"\r*\n|\r"_s);
    m_lineStarts = {byteOrderMarks.match(m_text).capturedEnd()};
    m_lineBreak = u"\n"_s;
    for (auto ends = lineEnd.globalMatch(m_text); ends.hasNext();) {
        const QRegularExpressionMatch end = ends.next();
        if (m_lineStarts.size() == 1)
            m_lineBreak = end.captured();
        m_lineStarts.append(end.capturedEnd());
    }
}

bool YamlOutline::collect(const YamlFile &file, const YAML::Node &node, const YamlPath &path, YamlEntry entry)
{
    if (path.size() > maxOutlineDepth || m_entries.size() > maxOutlineEntries)
        return false;
    if (node.IsScalar())
        m_values.insert(path, QString::fromStdString(node.Scalar()));
    const bool flow = node.Style() == YAML::EmitterStyle::Flow;
    if (flow && node.IsMap())
        entry.brace =
            m_text.indexOf(u'{', m_lineStarts.value(node.Mark().line) + characterColumn(file, node.Mark()));

    int index = 0;
    for (const auto &child : node) {
        const YAML::Node key = node.IsMap() ? child.first : static_cast<const YAML::Node &>(child);
        const QString name = node.IsMap() ? QString::fromStdString(key.Scalar()) : QString::number(index++);
        const YamlEntry place{key.Mark().line, characterColumn(file, key.Mark()), flow};
        if (entry.childColumn < 0)
            entry.childColumn = place.column;
        if (!collect(file, node.IsMap() ? child.second : key, YamlPath(path) << name, place))
            return false;
    }
    m_entries.insert(path, entry);
    return true;
}

int YamlOutline::indentStep() const
{
    for (const YamlEntry &entry : m_entries) {
        if (entry.column >= 0 && !entry.inFlow && entry.brace < 0 && entry.childColumn > entry.column)
            return entry.childColumn - entry.column;
    }
    return 2;
}

YamlSpan YamlOutline::keyOf(const YamlEntry &entry) const
{
    static const QRegularExpression afterKey(uR"( *:(\s|\z)|\z)"_s);
    const qsizetype begin = m_lineStarts.value(entry.line) + entry.column;
    const bool quoted = begin < m_text.size() && isQuoteMark(m_text.at(begin));
    return {begin, quoted ? endOfQuoted(begin) : m_text.indexOf(afterKey, begin)};
}

YamlSpan YamlOutline::valueOf(const YamlEntry &entry) const
{
    const qsizetype begin = m_text.indexOf(u':', keyOf(entry).end) + 1;
    const int lastLine = entry.inFlow ? entry.line : lastLineOf(entry, Comments::Ignore);
    const qsizetype end = endOfValue(begin, entry.inFlow);
    return {begin, lastLine > entry.line ? std::max(end, endOfLineAt(m_lineStarts.at(lastLine))) : end};
}

YamlSpan YamlOutline::wholeOf(const YamlEntry &entry) const
{
    static const QRegularExpression separator(uR"(\G(\s*, *)?)"_s);
    const qsizetype valueEnd = valueOf(entry).end;
    if (entry.inFlow)
        return {keyOf(entry).begin, separator.match(m_text, valueEnd).capturedEnd()};
    const auto next = std::ranges::upper_bound(m_lineStarts, std::max(valueEnd, endOfBlock(entry)));
    return {m_lineStarts.value(entry.line), next == m_lineStarts.cend() ? m_text.size() : *next};
}

qsizetype YamlOutline::endOfBlock(const YamlEntry &entry) const
{
    return endOfLineAt(m_lineStarts.value(std::max(lastLineOf(entry, Comments::Count), 0)));
}

int YamlOutline::lastLineOf(const YamlEntry &entry, Comments comments) const
{
    int last = entry.line;
    for (int line = entry.line + 1; line < m_lineStarts.size(); ++line) {
        const qsizetype start = m_lineStarts.at(line);
        const QStringView text = QStringView(m_text).sliced(start, endOfLineAt(start) - start);
        const QStringView content = text.trimmed();
        if (content.isEmpty())
            continue;
        const qsizetype indent = content.data() - text.data();
        const bool isComment = content.startsWith(u'#');
        const bool belongs = indent > entry.column || (indent == entry.column && content.startsWith(u"- "));
        if (text.startsWith(u"...") || (!belongs && !isComment))
            break;
        if (belongs && (!isComment || comments == Comments::Count))
            last = line;
    }
    return last;
}

qsizetype YamlOutline::endOfLineAt(qsizetype offset) const
{
    while (offset < m_text.size() && m_text.at(offset) != u'\r' && m_text.at(offset) != u'\n')
        ++offset;
    return offset;
}

qsizetype YamlOutline::endOfQuoted(qsizetype offset) const
{
    static const QRegularExpression quoted(uR"re(\G('([^']++|'')*+'|"([^"\\]++|\\[\s\S])*+"|[\s\S]*))re"_s);
    return quoted.match(m_text, offset).capturedEnd();
}

// Of a value that starts on this line. Only quotes and brackets carry it on to the next.
qsizetype YamlOutline::endOfValue(qsizetype offset, bool inFlow) const
{
    qsizetype end = offset;
    int depth = 0;
    for (qsizetype at = offset; at < m_text.size();) {
        const QChar character = m_text.at(at);
        const bool startsComment = character == u'#' && at > 0 && m_text.at(at - 1).isSpace();
        const bool startsValue =
            end == offset || (depth > 0 && QStringView(u"{[,:").contains(m_text.at(end - 1)));
        const bool closes = (inFlow || depth > 0) && (character == u'}' || character == u']');
        if (depth == 0 && (startsComment || at == endOfLineAt(at) || closes || (inFlow && character == u',')))
            break;
        if (startsComment) {
            at = endOfLineAt(at);
        } else if (character.isSpace()) {
            ++at;
        } else {
            depth += closes ? -1 : int(startsValue && (character == u'{' || character == u'['));
            at = end = startsValue && isQuoteMark(character) ? endOfQuoted(at) : at + 1;
        }
    }
    return end;
}

} // namespace Countersign
