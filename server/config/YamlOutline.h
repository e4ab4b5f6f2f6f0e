#pragma once

#include "server/base/Result.h"

#include <QMap>
#include <QStringConverter>
#include <QStringList>

namespace YAML {
class Node;
} // namespace YAML

namespace Countersign {

class YamlFile;

// The keys from the top level down. A list's items are keyed by their numbers.
using YamlPath = QStringList;
// What a file means: its single values, with aliases followed.
using YamlValues = QMap<YamlPath, QString>;

struct YamlSpan
{
    qsizetype begin = 0;
    qsizetype end = 0;
};

// Where a key stands. The defaults describe the top level, which has none.
struct YamlEntry
{
    int line = -1;
    int column = -1;
    bool inFlow = false;  // between braces
    int childColumn = -1; // of its first key, if it is a mapping that has one
    qsizetype brace = -1; // the offset at which it opens, if it is a mapping in braces
};

// A YAML file's text, character for character, and where each key and value lies in it. A plain value.
class YamlOutline
{
public:
    static Result<YamlOutline> read(const QByteArray &bytes, const QString &fileName);

    // A legacy code page is read as Latin-1, which gives its bytes back unchanged.
    const QString &text() const { return m_text; }
    bool isLegacy() const { return m_encoding == QStringConverter::Latin1; }
    QByteArray encode(const QString &text) const;

    const QMap<YamlPath, YamlEntry> &entries() const { return m_entries; }
    const YamlValues &values() const { return m_values; }

    // The file's own habits.
    const QString &lineBreak() const { return m_lineBreak; }
    int indentStep() const;

    YamlSpan keyOf(const YamlEntry &entry) const;
    // From just after the colon, and without the comment that follows.
    YamlSpan valueOf(const YamlEntry &entry) const;
    // All that goes when the entry is removed.
    YamlSpan wholeOf(const YamlEntry &entry) const;
    // The end of the last line that is indented below it, comments included.
    qsizetype endOfBlock(const YamlEntry &entry) const;

private:
    enum class Comments { Count, Ignore };

    void findLines();
    bool collect(const YamlFile &file, const YAML::Node &node, const YamlPath &path, YamlEntry entry);
    int lastLineOf(const YamlEntry &entry, Comments comments) const;
    qsizetype endOfLineAt(qsizetype offset) const;
    qsizetype endOfQuoted(qsizetype offset) const;
    qsizetype endOfValue(qsizetype offset, bool inFlow) const;

    QString m_text;
    QString m_endMark; // DOS's end-of-file character, if there is one
    QStringConverter::Encoding m_encoding = QStringConverter::Utf8;
    QString m_lineBreak;
    QList<qsizetype> m_lineStarts;
    QMap<YamlPath, YamlEntry> m_entries;
    YamlValues m_values;
};

} // namespace Countersign
