#pragma once

#include <QColor>
#include <QFont>
#include <QIcon>
#include <QObject>

namespace Countersign {

// What a colour means. Ask for it when painting, so that it follows the theme.
enum class ColorRole {
    Window,
    Surface,
    Inset, // behind code, table headers and footers
    Hover,
    Selection,
    Border,
    StrongBorder,
    Text,
    MutedText,
    FaintText, // disabled, NULL, still loading
    Accent,
    AccentFill,
    DangerFill,
    OnFill,
    Success,
    Warning,
    Danger,
    SqlKeyword,
    SqlString,
    SqlNumber,
    SqlName,
    SqlComment,
};

// The mood of a badge, a banner or a row. It always comes with a word or a symbol.
enum class Tone { Neutral, Info, Success, Warning, Danger };

// The application's look. For the GUI thread.
class Theme : public QObject
{
    Q_OBJECT

public:
    enum class Mode { System, Light, Dark };

    static Theme &instance();
    // Styles the whole application.
    void apply(Mode mode);
    [[nodiscard]] Mode mode() const { return m_mode; }
    [[nodiscard]] bool isDark() const { return m_dark; }

    [[nodiscard]] static QColor color(ColorRole role);
    // For text and icons, and the tint behind them.
    [[nodiscard]] static QColor ink(Tone tone);
    [[nodiscard]] static QColor tint(Tone tone);
    [[nodiscard]] static ColorRole roleOf(Tone tone);

    // resources/icons/NAME.svg, drawn in that role's colour at any size and in either theme.
    [[nodiscard]] static QIcon icon(const QString &name, ColorRole role = ColorRole::MutedText);
    [[nodiscard]] static QIcon icon(Tone tone);

    [[nodiscard]] static QFont codeFont();
    // The application's font, scaled.
    [[nodiscard]] static QFont font(qreal scale, QFont::Weight weight = QFont::Normal);

Q_SIGNALS:
    // For the few things that keep a colour, such as text formats.
    void changed();

private:
    Theme();

    const bool m_systemIsDark;
    Mode m_mode = Mode::System;
    bool m_dark = false;
};

} // namespace Countersign
