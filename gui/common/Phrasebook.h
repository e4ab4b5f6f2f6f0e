#pragma once

#include <QList>
#include <QStringList>

class QIODevice;

namespace Countersign {

// Translates what a server wrote. tr() cannot: the words arrive as finished English, from another process
// or from the journal. So they are matched against the templates that they were made from, and whatever is
// not recognised stays as it is. Any thread may use one.
//
// A translation's markers say what may stand in each place:
//   %1     a name or a value, which is never touched
//   %L1    a number
//   <%1>   a known phrase, with or without a name after it
//   <%1?>  any text, translated where it is known
//   <%1,>  a list of names or known phrases
class Phrasebook
{
public:
    // Reads the finished messages of a Qt Linguist source file.
    static Phrasebook read(QIODevice &file);

    void add(const QString &source, const QString &translation);

    // Only whole sentences and titles are recognised, so a database's own words are left alone.
    [[nodiscard]] QString sentences(const QString &text) const;

    // Also recognises a text that is only part of a sentence, such as "no rule".
    [[nodiscard]] QString phrase(const QString &text) const;

private:
    class Reading;

    enum class Filling { Name, Number, Phrase, Prose, List };

    // Where a template may match. The less it says by itself, the likelier it is to fit somebody else's
    // words.
    enum Form {
        Sentence = 1, // "It expired."
        Title = 2,    // "Encrypt %1"
        Fragment = 4, // "no rule"
        Joint = 8,    // "the table %1", only ever within another
    };

    struct Place
    {
        QChar number;
        Filling filling = Filling::Name;
    };

    struct Entry
    {
        QStringList words; // what stands before, between and after the places
        QList<Place> places;
        QString translation;
        Form form = Fragment;
    };

    static Form formOf(const QString &source);

    QList<Entry> m_entries;
};

} // namespace Countersign
