#pragma once

#include "gui/common/Widgets.h"
#include "server/base/Error.h"

namespace Countersign {

// A message in place, on a tinted card. It is hidden until it has one.
class Banner : public QWidget
{
    Q_OBJECT

public:
    explicit Banner(QWidget *parent = nullptr);
    Banner(Tone tone, const QString &message, const QString &detail = {});

    void showMessage(Tone tone, const QString &message, const QString &detail = {});
    // With its remedy, and the database's own codes.
    void showError(const Error &error);
    // The message and its detail.
    [[nodiscard]] QString text() const;

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    void setContent(Tone tone, const QString &message, const QString &detail);

    Tone m_tone = Tone::Neutral;
    IconLabel *m_icon;
    Label *m_message;
    Label *m_detail;
};

// The background of a Banner, for other cards with a tone.
void paintTonedCard(QWidget *widget, Tone tone);

} // namespace Countersign
