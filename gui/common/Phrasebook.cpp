#include "gui/common/Phrasebook.h"

#include "server/base/Literals.h"

#include <QHash>
#include <QRegularExpression>
#include <QXmlStreamReader>

#include <optional>

namespace Countersign {

namespace {

// Names in a text are an agent's choice, so they must not be able to stall the window.
constexpr qsizetype longestText = 4000;
constexpr int mostAttempts = 20000;

const QRegularExpression &translatedPlace()
{
    static const QRegularExpression pattern(uR"(<%(\d)([?,]?)>|%(L?)(\d)(?!\d))"_s);
    return pattern;
}

QChar numberOf(const QRegularExpressionMatch &place)
{
    return place.capturedView(place.capturedLength(1) > 0 ? 1 : 4).front();
}

bool isNumber(QStringView text)
{
    return std::ranges::all_of(text, [](QChar digit) { return digit.isDigit() || digit == u','; });
}

bool endsSentence(QChar last)
{
    return last == u'.' || last == u'?';
}

// A translation, with how many characters of the English it recognised. The reading that knows most wins.
struct Rendering
{
    QString text;
    qsizetype known = 0;
};

using Match = std::optional<Rendering>;

void keepBetter(Match &best, const Match &other)
{
    if (other && (!best || other->known > best->known))
        best = other;
}

// Chinese punctuation carries its own space.
Rendering joined(const Rendering &first, const Rendering &rest)
{
    const bool isWide = first.known > 0 && first.text.back().unicode() >= 0x3000;
    return {first.text + (isWide ? QString() : u" "_s) + rest.text, first.known + rest.known};
}

} // namespace

// The search through one text. Every view that it handles is a part of that text.
class Phrasebook::Reading
{
public:
    Reading(const QList<Entry> &entries, const QString &text)
        : m_text(text)
    {
        if (text.size() > longestText)
            return;
        const auto occurs = [&text](const QString &words) { return text.contains(words); };
        for (const Entry &entry : entries) {
            if (std::ranges::all_of(entry.words, occurs))
                m_candidates.append(&entry);
        }
    }

    QString result(bool mayBePhrase)
    {
        if (m_candidates.isEmpty())
            return m_text;
        const Rendering rendering = mayBePhrase ? anyText(m_text) : sentences(m_text);
        return m_attempts > mostAttempts ? m_text : rendering.text;
    }

private:
    using Span = std::pair<qsizetype, qsizetype>;

    Span spanOf(QStringView part) const { return {part.data() - m_text.constData(), part.size()}; }

    Rendering anyText(QStringView text)
    {
        Match best = sentences(text);
        keepBetter(best, whole(text, Fragment));
        return *best;
    }

    Rendering sentences(QStringView text)
    {
        if (const auto found = m_sentences.constFind(spanOf(text)); found != m_sentences.cend())
            return *found;
        const auto one = [this](QStringView part) {
            return whole(part, Sentence | Title).value_or(Rendering{part.toString()});
        };
        Match best;
        for (qsizetype gap = 1; gap < text.size() - 1 && m_attempts <= mostAttempts; ++gap) {
            // A database's message often has no full stop before the sentence that we add to it.
            const bool mayStartSentence = endsSentence(text.at(gap - 1)) || text.at(gap + 1).isUpper();
            if (text.at(gap) == u' ' && mayStartSentence) {
                ++m_attempts;
                const QStringView first = text.first(gap);
                keepBetter(best, joined(endsSentence(first.back()) ? one(first) : Rendering{first.toString()},
                                        sentences(text.sliced(gap + 1))));
            }
        }
        keepBetter(best, one(text));
        return *m_sentences.insert(spanOf(text), *best);
    }

    Match whole(QStringView text, int forms)
    {
        Match best;
        for (const Entry *entry : std::as_const(m_candidates)) {
            if ((entry->form & forms) && text.startsWith(entry->words.constFirst())
                && text.endsWith(entry->words.constLast())) {
                QHash<QChar, QString> values;
                keepBetter(best, fill(*entry, 0, text.sliced(entry->words.constFirst().size()), values));
            }
        }
        return best;
    }

    // Tries each way to share `rest` among the entry's places from `index` on.
    Match fill(const Entry &entry, qsizetype index, QStringView rest, QHash<QChar, QString> &values)
    {
        if (index == entry.places.size())
            return rest.isEmpty() ? Match(Rendering{written(entry, values), entry.words.constFirst().size()})
                                  : Match();
        const QString &after = entry.words.at(index + 1);
        const bool isLast = index + 1 == entry.places.size();
        Match best;
        for (qsizetype end = isLast ? rest.size() - after.size() : rest.indexOf(after, 1);
             end > 0 && ++m_attempts <= mostAttempts; end = isLast ? -1 : rest.indexOf(after, end + 1)) {
            const Match value = valueFor(entry.places.at(index).filling, rest.first(end));
            if (!value)
                continue;
            values.insert(entry.places.at(index).number, value->text);
            if (const Match tail = fill(entry, index + 1, rest.sliced(end + after.size()), values))
                keepBetter(best, Rendering{tail->text, tail->known + value->known + after.size()});
        }
        return best;
    }

    Match valueFor(Filling filling, QStringView text)
    {
        switch (filling) {
        case Filling::Number:
            return isNumber(text) ? Match(Rendering{text.toString()}) : Match();
        case Filling::Phrase:
            return phrase(text);
        case Filling::Prose:
            return anyText(text);
        case Filling::List:
            return list(text);
        case Filling::Name:
            break;
        }
        return Rendering{text.toString()};
    }

    Match phrase(QStringView text)
    {
        if (const auto found = m_phrases.constFind(spanOf(text)); found != m_phrases.cend())
            return *found;
        Match best = whole(text, Title | Fragment | Joint);
        for (const Entry *entry : std::as_const(m_candidates)) {
            const QString &kind = entry->words.constFirst();
            if (entry->form == Fragment && entry->places.isEmpty() && text.startsWith(kind)
                && text.sliced(kind.size()).startsWith(u' '))
                keepBetter(best,
                           Rendering{entry->translation + text.sliced(kind.size()).toString(), kind.size()});
        }
        return *m_phrases.insert(spanOf(text), best);
    }

    Rendering list(QStringView text)
    {
        static const QRegularExpression separator(u", | and | or "_s);
        const QRegularExpressionMatch match = separator.match(text.toString());
        const QStringView first = match.hasMatch() ? text.first(match.capturedStart()) : text;
        Rendering item = phrase(first).value_or(Rendering{first.toString()});
        if (!match.hasMatch())
            return item;
        const Rendering rest = list(text.sliced(match.capturedEnd()));
        const QString between = match.capturedView() == u" or " ? u" / "_s : u"、"_s;
        return {item.text + between + rest.text, item.known + rest.known};
    }

    // In one pass, so that a value that looks like a marker stays a value.
    static QString written(const Entry &entry, const QHash<QChar, QString> &values)
    {
        QString text;
        qsizetype done = 0;
        for (const QRegularExpressionMatch &place : translatedPlace().globalMatch(entry.translation)) {
            text +=
                entry.translation.sliced(done, place.capturedStart() - done) + values.value(numberOf(place));
            done = place.capturedEnd();
        }
        return text + entry.translation.sliced(done);
    }

    const QString &m_text;
    QList<const Entry *> m_candidates;
    QHash<Span, Rendering> m_sentences;
    QHash<Span, Match> m_phrases;
    int m_attempts = 0;
};

Phrasebook Phrasebook::read(QIODevice &file)
{
    Phrasebook book;
    QString source;
    for (QXmlStreamReader xml(&file); !xml.atEnd();) {
        if (xml.readNext() != QXmlStreamReader::StartElement)
            continue;
        if (xml.name() == u"source")
            source = xml.readElementText();
        else if (xml.name() == u"translation" && !xml.attributes().hasAttribute("type"_L1))
            book.add(source, xml.readElementText());
    }
    return book;
}

Phrasebook::Form Phrasebook::formOf(const QString &source)
{
    if (endsSentence(source.back()) || source.contains(u". "))
        return Sentence;
    if (source.front().isUpper())
        return source.contains(u": ") ? Sentence : Title;
    static const QRegularExpression slight(uR"(\A(%\d: |(\w+ ){1,2})%\d\z)"_s);
    return source.contains(slight) ? Joint : Fragment;
}

void Phrasebook::add(const QString &source, const QString &translation)
{
    QHash<QChar, Filling> fillings;
    for (const QRegularExpressionMatch &place : translatedPlace().globalMatch(translation)) {
        const QStringView mark = place.capturedView(2);
        if (place.capturedLength(1) > 0)
            fillings[numberOf(place)] = mark.isEmpty() ? Filling::Phrase
                                        : mark == u"?" ? Filling::Prose
                                                       : Filling::List;
        else
            fillings[numberOf(place)] = place.capturedLength(3) > 0 ? Filling::Number : Filling::Name;
    }

    static const QRegularExpression sourcePlace(uR"(%\d(?!\d))"_s);
    Entry entry{.words = source.split(sourcePlace), .translation = translation, .form = formOf(source)};
    for (const QRegularExpressionMatch &place : sourcePlace.globalMatch(source)) {
        const QChar number = place.capturedView().back();
        // A translation that would drop a value is worse than the English.
        if (!fillings.contains(number))
            return;
        entry.places.append({number, fillings.value(number)});
    }
    m_entries.append(entry);
}

QString Phrasebook::sentences(const QString &text) const
{
    return Reading(m_entries, text).result(false);
}

QString Phrasebook::phrase(const QString &text) const
{
    return Reading(m_entries, text).result(true);
}

} // namespace Countersign
