#include "server/config/YamlFile.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <sstream>

namespace Countersign {

namespace {

// Notes where the latest document starts, and whether it holds anything.
struct DocumentProbe final : YAML::EventHandler
{
    using Mark = YAML::Mark;
    using Style = YAML::EmitterStyle::value;

    void OnDocumentStart(const Mark &mark) override { line = mark.line + 1; }
    void OnDocumentEnd() override {}
    void OnNull(const Mark &, YAML::anchor_t) override {}
    void OnAlias(const Mark &, YAML::anchor_t) override {}
    void OnScalar(const Mark &, const std::string &, YAML::anchor_t, const std::string &) override
    {
        hasContent = true;
    }
    void OnSequenceStart(const Mark &, const std::string &, YAML::anchor_t, Style) override {}
    void OnSequenceEnd() override {}
    void OnMapStart(const Mark &, const std::string &, YAML::anchor_t, Style) override {}
    void OnMapEnd() override {}

    int line = 0;
    bool hasContent = false;
};

// YAML::Load() drops in silence whatever follows the first document, and YAML::LoadAll() takes a stray
// comma for an endless row of empty ones.
std::optional<int> lineAfterFirstDocument(const std::string &text)
{
    constexpr int maxEmptyDocuments = 8;
    std::istringstream stream(text);
    YAML::Parser parser(stream);
    for (int index = 0;; ++index) {
        DocumentProbe probe;
        if (!parser.HandleNextDocument(probe))
            return std::nullopt;
        if (index > maxEmptyDocuments || (index > 0 && probe.hasContent))
            return probe.line;
    }
}

} // namespace

YamlFile::YamlFile(QString path, ConfigurationText source, LoadOptions options)
    : m_path(std::move(path))
    , m_source(std::move(source))
    , m_options(std::move(options))
{
    // yaml-cpp refuses a tab even on a line that holds nothing but a comment.
    static const QRegularExpression idleIndent(uR"(^ *\t[ \t]*+(?=#|$))"_s,
                                               QRegularExpression::MultilineOption);
    m_source.text.remove(idleIndent);
}

YAML::Node YamlFile::parse()
{
    checkCharacters();
    if (m_error)
        return {};
    try {
        const std::string text = m_source.text.toStdString();
        if (const std::optional<int> extra = lineAfterFirstDocument(text)) {
            fail(*extra, u"a second YAML document starts here"_tr,
                 u"Remove the \"---\" or stray comma, or indent the line as the first one is."_tr);
            return {};
        }
        return YAML::Load(text);
    } catch (const YAML::Exception &exception) {
        // What follows a colon in the parser's message is the file's own text, maybe a password.
        const QString cause = QString::fromStdString(exception.msg).section(u':', 0, 0);
        fail(exception.mark.line + 1, u"this is not valid YAML (%1)"_tr.arg(cause),
             u"Check the indentation and the space after each colon, and put a value that holds "
             "punctuation or backslashes in single quotes."_tr);
        return {};
    }
}

// Editors, web pages and chats bring in characters that look harmless, and that YAML misreads or refuses
// without naming them.
void YamlFile::checkCharacters()
{
    struct Slip
    {
        QRegularExpression pattern;
        QString cause;
        QString remedy;
    };
    static const QList<Slip> slips{
        {QRegularExpression(uR"([\x00-\x08\x0B\x0C\x0E-\x1F])"_s), u"the line holds a control character"_tr,
         u"Save the file as plain text in UTF-8."_tr},
        {QRegularExpression(uR"(^ *[\t\x{A0}\x{3000}])"_s),
         u"the line is indented with a tab or a special space"_tr, u"Indent with ordinary spaces."_tr},
        {QRegularExpression(uR"(^ *[^\s:#'"]+(?:\x{FF1A}|[\x{A0}\x{3000}]:|: *[\x{A0}\x{3000}]))"_s),
         u"the key is followed by a special space or a full-width colon"_tr,
         u"Type an ordinary colon and space."_tr},
        {QRegularExpression(uR"(^ *[^\s:#'"]+: +[\x{2018}\x{201C}].*[\x{2019}\x{201D}] *(?: #|$))"_s),
         u"the value is in typographic quotes, which would become part of it"_tr, u"Use straight quotes."_tr},
        {QRegularExpression(u"^```"_s), u"the line is a Markdown code fence"_tr,
         u"Remove it, and the one that goes with it."_tr},
    };
    const QStringList lines = m_source.text.split(u'\n');
    for (int index = 0; index < lines.size(); ++index) {
        for (const Slip &slip : slips) {
            if (lines.at(index).contains(slip.pattern))
                fail(index + 1, slip.cause, slip.remedy);
        }
    }
}

void YamlFile::fail(int line, const QString &cause, const QString &remedy)
{
    if (m_error)
        return;
    const QString message = u"%1:%2: %3."_tr.arg(m_path, QString::number(std::max(line, 1)), cause);
    m_error = Error{ErrorCode::InvalidConfiguration, message, remedy};
}

QString YamlFile::directory() const
{
    return QFileInfo(m_path).absolutePath();
}

QString YamlFile::line(int number) const
{
    return m_source.text.section(u'\n', number - 1, number - 1);
}

} // namespace Countersign
