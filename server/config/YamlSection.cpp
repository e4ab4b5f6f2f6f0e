#include "server/config/YamlSection.h"

#include "server/base/Literals.h"
#include "server/base/Text.h"

#include <QRegularExpression>

#include <yaml-cpp/yaml.h>

#include <algorithm>

namespace Countersign {

namespace {

constexpr int maxMergeDepth = 4;
constexpr int maxMergeSources = 8;

QString quoteRemedy()
{
    return u"Put the value in single quotes."_tr;
}

bool isPlaceholder(const QString &value)
{
    static const QRegularExpression placeholder(uR"(<[A-Za-z][\w -]*>)"_s);
    return value.contains(placeholder);
}

} // namespace

YamlSection::YamlSection(YamlFile &file, QString path, int line)
    : m_file(&file)
    , m_path(std::move(path))
    , m_line(line)
{
}

YamlSection YamlSection::parse(YamlFile &file)
{
    YamlSection root(file, {}, 1);
    const YAML::Node document = file.parse();
    if (document.IsMap()) {
        root.readEntries(document, 0);
    } else if (!document.IsNull()) {
        file.fail(document.Mark().line + 1, u"the file is not a mapping"_tr,
                  u"Write lines of \"key: value\"."_tr);
    }
    return root;
}

void YamlSection::readEntries(const YAML::Node &mapping, int mergeDepth)
{
    std::vector<Entry> merges;
    for (const auto &pair : mapping) {
        Entry entry{QString::fromStdString(pair.first.Scalar()), pair.first.Mark().line + 1,
                    std::make_shared<const YAML::Node>(pair.second)};
        if (entry.key == u"<<") {
            merges.push_back(std::move(entry));
        } else if (entry.key.trimmed().isEmpty() || isPlaceholder(entry.key)) {
            m_file->fail(entry.line, u"a name is expected here"_tr, u"Write the real name."_tr);
        } else if (m_file->source().legacyEncoding && entry.key.contains(QChar::ReplacementCharacter)) {
            m_file->fail(entry.line, u"the name is not in UTF-8"_tr, u"Save the file as UTF-8."_tr);
        } else if (const Entry *earlier = find(entry.key)) {
            m_file->fail(
                entry.line,
                u"\"%1\" is already set on line %2"_tr.arg(entry.key, QString::number(earlier->line)),
                u"Keep one of the two."_tr);
        } else {
            m_entries.push_back(std::move(entry));
        }
    }
    for (const Entry &entry : merges)
        merge(*entry.value, entry.line, mergeDepth + 1);
}

// The limits end a mapping that merges itself, and one that multiplies.
void YamlSection::merge(const YAML::Node &source, int line, int mergeDepth)
{
    const bool usable = source.IsMap() || (source.IsSequence() && source.size() <= maxMergeSources);
    if (!usable || mergeDepth > maxMergeDepth) {
        m_file->fail(line, u"this merge cannot be followed"_tr, u"Write the keys out."_tr);
    } else if (source.IsSequence()) {
        for (const auto &each : source)
            merge(each, line, mergeDepth + 1);
    } else if (!m_file->error()) {
        YamlSection merged(*m_file, m_path, line);
        merged.readEntries(source, mergeDepth);
        inherit(merged);
    }
}

void YamlSection::inherit(const YamlSection &defaults)
{
    for (const Entry &entry : defaults.m_entries) {
        if (!find(entry.key))
            m_entries.push_back(entry);
    }
}

void YamlSection::allowOnly(const QStringList &known) const
{
    for (const Entry &entry : m_entries) {
        if (known.contains(entry.key))
            continue;
        // With no space after its colon, a key takes in its value, which may be a password.
        static const QRegularExpression separator(u"[:=\uFF1A]"_s);
        const QString shown = entry.key.section(separator, 0, 0);
        const QString nearest = Text::closest(shown, known);
        QString remedy = u"The keys here are %1."_tr.arg(known.join(u", "_s));
        if (shown != entry.key)
            remedy = u"Write \"key: value\", with a space after the colon."_tr;
        else if (!nearest.isEmpty())
            remedy = u"Did you mean \"%1\"?"_tr.arg(nearest);
        const QString place = m_path.isEmpty() ? u"at the top level"_tr : u"under %1"_tr.arg(m_path);
        m_file->fail(entry.line, u"unknown key \"%1\" %2"_tr.arg(shown, place), remedy);
    }
}

QStringList YamlSection::keys() const
{
    QStringList names;
    for (const Entry &entry : m_entries)
        names.append(entry.key);
    return names;
}

const YamlSection::Entry *YamlSection::find(const QString &key) const
{
    const auto found = std::find_if(m_entries.cbegin(), m_entries.cend(),
                                    [&key](const Entry &entry) { return entry.key == key; });
    return found == m_entries.cend() ? nullptr : &*found;
}

bool YamlSection::has(const QString &key) const
{
    const Entry *entry = find(key);
    if (!entry || entry->value->IsMap() || entry->value->IsSequence())
        return entry && entry->value->size() > 0;
    return !scalar(key).value_or(QString()).isEmpty();
}

bool YamlSection::hasSection(const QString &key) const
{
    const Entry *entry = find(key);
    return entry && !entry->value->IsNull();
}

YamlSection YamlSection::section(const QString &key) const
{
    const Entry *entry = find(key);
    YamlSection child(*m_file, m_path.isEmpty() ? key : m_path + u'.' + key, entry ? entry->line : m_line);
    if (entry && entry->value->IsMap())
        child.readEntries(*entry->value, 0);
    else if (hasSection(key) && has(key))
        fail(key, u"a mapping is expected"_tr, u"Indent lines of \"key: value\" below it."_tr);
    return child;
}

std::optional<QString> YamlSection::scalar(const QString &key) const
{
    const Entry *entry = find(key);
    if (!entry)
        return std::nullopt;
    if (!entry->value->IsNull())
        return scalarOf(key, *entry->value);
    static const QRegularExpression swallowed(uR"(^[^:#]*:\s+[&#][^\s#])"_s);
    if (m_file->line(entry->line).contains(swallowed))
        fail(key, u"YAML takes this value for a comment or an anchor"_tr, quoteRemedy());
    return std::nullopt;
}

std::optional<QString> YamlSection::scalarOf(const QString &key, const YAML::Node &node) const
{
    const QString tag = QString::fromStdString(node.Tag());
    const QString value = QString::fromStdString(node.Scalar());
    if (!node.IsScalar())
        fail(key, u"a single value is expected, not a list or a mapping"_tr, quoteRemedy());
    else if (tag != u"?" && tag != u"!" && !tag.startsWith(u"tag:yaml.org,2002:"))
        fail(key, u"YAML takes this value for a tag"_tr, quoteRemedy());
    else if (m_file->source().legacyEncoding && value.contains(QChar::ReplacementCharacter))
        fail(key, u"the value is not in UTF-8"_tr, u"Save the file as UTF-8."_tr);
    else
        return value;
    return std::nullopt;
}

std::optional<QString> YamlSection::expand(const QString &key, const QString &value) const
{
    static const QRegularExpression reference(uR"(\$\{(?:([A-Za-z_][\w.]*)\})?)"_s);
    QString expanded;
    qsizetype copied = 0;
    for (auto matches = reference.globalMatch(value); matches.hasNext();) {
        const QRegularExpressionMatch match = matches.next();
        const QString name = match.captured(1);
        if (name.isEmpty()) {
            fail(key, u"\"${\" does not start a reference"_tr, u"Write ${NAME}, with no default value."_tr);
            return std::nullopt;
        }
        if (!m_file->options().environment.contains(name)) {
            fail(key, u"the environment variable %1 is not set"_tr.arg(name),
                 u"Set it where the program starts; an MCP client has \"env\" for this."_tr);
            return std::nullopt;
        }
        expanded += QStringView(value).mid(copied, match.capturedStart() - copied);
        expanded += m_file->options().environment.value(name);
        copied = match.capturedEnd();
    }
    return expanded + value.mid(copied);
}

std::optional<QString> YamlSection::text(const QString &key) const
{
    const std::optional<QString> written = scalar(key);
    if (!written)
        return std::nullopt;
    if (isPlaceholder(*written))
        fail(key, u"a <placeholder> is still in the value"_tr, u"Write the real value."_tr);
    const QString value = expand(key, *written).value_or(QString()).trimmed();
    if (value.isEmpty() && !written->trimmed().isEmpty())
        fail(key, u"the environment variable is empty"_tr, u"Give it a value."_tr);
    return value.isEmpty() ? std::nullopt : std::optional(value);
}

std::optional<QString> YamlSection::secret(const QString &key) const
{
    std::optional<QString> written = scalar(key);
    if (!written)
        return std::nullopt;
    const QString keychainPrefix = u"keychain:"_s;
    if (written->startsWith(keychainPrefix))
        return fromKeychain(key, written->mid(keychainPrefix.size()));
    if (written->startsWith(u"${") && written->endsWith(u'}'))
        return expand(key, *written);
    if (written->startsWith(u'<') && written->endsWith(u'>') && isPlaceholder(*written))
        fail(key, u"the value is still a <placeholder>"_tr, u"Write the real value."_tr);
    return written;
}

std::optional<QString> YamlSection::fromKeychain(const QString &key, const QString &name) const
{
    const KeychainResolver &resolve = m_file->options().keychain;
    const QString otherWay = u"Give it as ${NAME} from the environment instead."_tr;
    if (m_file->error()) // a keychain may prompt, which is not worth it for a broken file
        return std::nullopt;
    if (!resolve) {
        fail(key, u"no keychain is available here"_tr, otherWay);
        return std::nullopt;
    }
    const Result<QString> value = resolve(name);
    if (value)
        return *value;
    fail(key, u"the keychain entry \"%1\" cannot be read (%2)"_tr.arg(name, value.error().message),
         value.error().remedy.isEmpty() ? otherWay : value.error().remedy);
    return std::nullopt;
}

std::optional<bool> YamlSection::flag(const QString &key) const
{
    const std::optional<QString> word =
        choice(key, {u"true"_s, u"false"_s, u"yes"_s, u"no"_s, u"on"_s, u"off"_s});
    if (!word)
        return std::nullopt;
    return *word == u"true" || *word == u"yes" || *word == u"on";
}

QStringList YamlSection::list(const QString &key) const
{
    const Entry *entry = find(key);
    QStringList values;
    if (entry && entry->value->IsSequence()) {
        for (const auto &item : *entry->value)
            values.append(expand(key, scalarOf(key, item).value_or(QString())).value_or(QString()));
    } else {
        values = text(key).value_or(QString()).split(u',');
    }
    for (QString &value : values)
        value = value.trimmed();
    values.removeAll(QString());
    return values;
}

void YamlSection::readInteger(const QString &key, int minimum, int maximum, int &target) const
{
    const std::optional<QString> written = text(key);
    if (!written)
        return;
    bool isNumber = false;
    const int value = written->toInt(&isNumber);
    if (isNumber && value >= minimum && value <= maximum) {
        target = value;
        return;
    }
    fail(key, u"\"%1\" is not allowed"_tr.arg(*written),
         u"Write a whole number from %1 to %2, with no unit."_tr.arg(minimum).arg(maximum));
}

std::optional<QString> YamlSection::choice(const QString &key, const QStringList &choices) const
{
    const std::optional<QString> written = text(key);
    if (!written)
        return std::nullopt;
    const auto fold = [](const QString &word) { return word.toLower().replace(u'_', u'-'); };
    for (const QString &each : choices) {
        if (fold(each) == fold(*written))
            return each;
    }
    const QString nearest = Text::closest(*written, choices);
    fail(key, u"unknown value \"%1\""_tr.arg(*written),
         nearest.isEmpty() ? u"Use one of %1."_tr.arg(choices.join(u", "_s))
                           : u"Did you mean \"%1\"?"_tr.arg(nearest));
    return std::nullopt;
}

void YamlSection::fail(const QString &key, const QString &cause, const QString &remedy) const
{
    const Entry *entry = find(key);
    const QString name = m_path.isEmpty() ? key : m_path + u'.' + key;
    m_file->fail(entry ? entry->line : m_line, u"%1: %2"_tr.arg(name, cause), remedy);
}

} // namespace Countersign
