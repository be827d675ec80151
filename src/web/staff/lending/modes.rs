//! What a scan at the desk can mean.

use chrono::NaiveDate;
use strum::{EnumString, IntoStaticStr, VariantArray};

use crate::availability::UnitId;
use crate::circulation::{self, CheckOut, Desk, Outcome, Reason, Refusal, Renew, Reserve};
use crate::db::MemberId;
use crate::libraries::Transaction;
use crate::rules::{Channel, Purpose};
use crate::support::i18n::Messages;

/// In the order of their commands: `*1` chooses the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
pub enum Mode {
    #[default]
    #[strum(serialize = "home")]
    LendHome,
    #[strum(serialize = "return")]
    CheckIn,
    #[strum(serialize = "renew")]
    Renew,
    #[strum(serialize = "reading-room")]
    LendToReadingRoom,
    #[strum(serialize = "routing")]
    LendForRouting,
    #[strum(serialize = "interlibrary")]
    LendToLibrary,
    #[strum(serialize = "reserve")]
    Reserve,
    #[strum(serialize = "reserve-room")]
    ReserveForReadingRoom,
    #[strum(serialize = "hold")]
    Withhold,
    #[strum(serialize = "send")]
    Transfer,
    #[strum(serialize = "lose")]
    DeclareLost,
}

/// What the desk's form says besides the mode.
pub struct Options<'a> {
    pub member: Option<MemberId>,
    pub until: Option<NaiveDate>,
    /// A department's code.
    pub to: Option<&'a str>,
}

impl Mode {
    pub const ALL: &[Self] = Self::VARIANTS;

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn label(self, t: &Messages) -> &str {
        t.get(format!("desk-{}", self.name()))
    }

    /// The mode that a typed or scanned command, such as `*2`, chooses.
    pub fn from_command(entry: &str) -> Option<Self> {
        let number: usize = entry.strip_prefix('*')?.parse().ok()?;
        Self::ALL.get(number.checked_sub(1)?).copied()
    }

    /// The others are folded away.
    pub fn is_usual(self) -> bool {
        matches!(self, Self::LendHome | Self::CheckIn | Self::Renew)
    }

    /// `None` unless it reserves.
    pub fn reservation_channel(self) -> Option<Channel> {
        match self {
            Self::Reserve => Some(Channel::Desk),
            Self::ReserveForReadingRoom => Some(Channel::ReadingRoom),
            _ => None,
        }
    }

    pub fn needs_member(self) -> bool {
        !matches!(self, Self::CheckIn | Self::Renew | Self::Withhold | Self::Transfer | Self::DeclareLost)
    }

    pub fn apply(
        self,
        tx: &mut Transaction<'_>,
        desk: &Desk<'_>,
        unit: &UnitId,
        options: &Options<'_>,
    ) -> Result<Outcome, Refusal> {
        let &Options { member, until, to } = options;
        let member = || member.ok_or(Reason::UnknownMember);
        let lend = |tx: &mut Transaction<'_>, purpose| {
            circulation::check_out(tx, desk, &CheckOut { member: member()?, unit, purpose, until })
        };
        let reserve = |tx: &mut Transaction<'_>, channel| {
            circulation::reserve(
                tx,
                desk,
                &Reserve { member: member()?, unit, channel, pick_up: to.or(desk.department) },
            )
        };
        match self {
            Self::LendHome => lend(tx, Purpose::Home),
            Self::LendToReadingRoom => lend(tx, Purpose::ReadingRoom),
            Self::LendForRouting => lend(tx, Purpose::Routing),
            Self::LendToLibrary => lend(tx, Purpose::Interlibrary),
            Self::CheckIn => circulation::check_in(tx, desk, unit),
            Self::Renew => circulation::renew(tx, desk, &Renew { unit, borrower: None, until }),
            Self::Reserve => reserve(tx, Channel::Desk),
            Self::ReserveForReadingRoom => reserve(tx, Channel::ReadingRoom),
            Self::Withhold => circulation::withhold(tx, desk, unit, until),
            Self::Transfer => circulation::transfer(tx, unit, to.ok_or(Reason::UnknownDepartment)?),
            Self::DeclareLost => circulation::declare_lost(tx, unit),
        }
    }
}
