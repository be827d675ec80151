//! What the log can say was done.

use strum::{EnumString, IntoStaticStr, VariantArray};

use crate::db::stored_as_text;

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
pub enum Action {
    #[strum(serialize = "signed-in")]
    SignedIn,
    #[strum(serialize = "signed-out")]
    SignedOut,
    #[strum(serialize = "user-added")]
    UserAdded,
    #[strum(serialize = "user-changed")]
    UserChanged,
    #[strum(serialize = "password-changed")]
    PasswordChanged,
    #[strum(serialize = "token-added")]
    TokenAdded,
    #[strum(serialize = "access-revoked")]
    AccessRevoked,
    #[strum(serialize = "library-added")]
    LibraryAdded,
    #[strum(serialize = "settings-changed")]
    SettingsChanged,
    #[strum(serialize = "request-sent")]
    RequestSent,
    #[strum(serialize = "request-approved")]
    RequestApproved,
    #[strum(serialize = "request-declined")]
    RequestDeclined,
    #[strum(serialize = "request-withdrawn")]
    RequestWithdrawn,
    #[strum(serialize = "labels-changed")]
    LabelsChanged,
    #[strum(serialize = "records-imported")]
    RecordsImported,
    #[strum(serialize = "loans-imported")]
    LoansImported,
    #[strum(serialize = "members-imported")]
    MembersImported,
    #[strum(serialize = "member-password")]
    MemberPassword,
    #[strum(serialize = "member-exported")]
    MemberExported,
    #[strum(serialize = "member-erased")]
    MemberErased,
    #[strum(serialize = "members-exported")]
    MembersExported,
    #[strum(serialize = "members-changed")]
    MembersChanged,
    #[strum(serialize = "groups-renamed")]
    GroupsRenamed,
    #[strum(serialize = "queue-reordered")]
    QueueReordered,
    #[strum(serialize = "debt-waived")]
    DebtWaived,
    #[strum(serialize = "copy-added")]
    CopyAdded,
    #[strum(serialize = "copy-changed")]
    CopyChanged,
    #[strum(serialize = "copy-deleted")]
    CopyDeleted,
    #[strum(serialize = "accessioned")]
    Accessioned,
    #[strum(serialize = "status-changed")]
    StatusChanged,
    #[strum(serialize = "copies-sorted")]
    CopiesSorted,
    #[strum(serialize = "copies-moved")]
    CopiesMoved,
    #[strum(serialize = "counter-saved")]
    CounterSaved,
    #[strum(serialize = "record-added")]
    RecordAdded,
    #[strum(serialize = "record-changed")]
    RecordChanged,
    #[strum(serialize = "record-restored")]
    RecordRestored,
    #[strum(serialize = "report-saved")]
    ReportSaved,
    #[strum(serialize = "retention-set")]
    RetentionSet,
    #[strum(serialize = "pattern-saved")]
    PatternSaved,
    #[strum(serialize = "issue-received")]
    IssueReceived,
    #[strum(serialize = "issue-claimed")]
    IssueClaimed,
    #[strum(serialize = "claim-withdrawn")]
    ClaimWithdrawn,
    #[strum(serialize = "issue-unpublished")]
    IssueUnpublished,
    #[strum(serialize = "issue-missing")]
    IssueMissing,
    #[strum(serialize = "issue-expected")]
    IssueExpected,
    #[strum(serialize = "issue-noted")]
    IssueNoted,
    #[strum(serialize = "issues-bound")]
    IssuesBound,
    #[strum(serialize = "issues-written-off")]
    IssuesWrittenOff,
    #[strum(serialize = "volume-opened")]
    VolumeOpened,
    #[strum(serialize = "volume-closed")]
    VolumeClosed,
    #[strum(serialize = "proposed")]
    Proposed,
    #[strum(serialize = "proposal-decided")]
    ProposalDecided,
    #[strum(serialize = "proposer-notified")]
    ProposerNotified,
    #[strum(serialize = "supplier-saved")]
    SupplierSaved,
    #[strum(serialize = "template-saved")]
    TemplateSaved,
    #[strum(serialize = "item-saved")]
    ItemSaved,
    #[strum(serialize = "item-received")]
    ItemReceived,
    #[strum(serialize = "item-claimed")]
    ItemClaimed,
    #[strum(serialize = "item-ended")]
    ItemEnded,
    #[strum(serialize = "item-renewed")]
    ItemRenewed,
    #[strum(serialize = "order-saved")]
    OrderSaved,
    #[strum(serialize = "order-issued")]
    OrderIssued,
    #[strum(serialize = "document-mailed")]
    DocumentMailed,
    #[strum(serialize = "invoice-saved")]
    InvoiceSaved,
    #[strum(serialize = "advance-paid")]
    AdvancePaid,
    #[strum(serialize = "fund-saved")]
    FundSaved,
    #[strum(serialize = "money-moved")]
    MoneyMoved,
    #[strum(serialize = "year-closed")]
    YearClosed,
    #[strum(serialize = "look-changed")]
    BrandingChanged,
}
stored_as_text!(Action);

impl Action {
    pub const ALL: &[Self] = Self::VARIANTS;

    /// As stored. With `audit-` before it, the id of its message.
    pub fn name(self) -> &'static str {
        self.into()
    }
}
