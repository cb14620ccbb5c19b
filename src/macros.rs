//! The attributes that all requests, and all replies, have in common.
//!
//! The doc comments of these types are copied into the TypeScript declarations. So they call fields by their JSON
//! names, and hold no rustdoc links.

/// Replies gain fields over time, so callers can read them but not build them.
macro_rules! reply_types {
    ($($item:item)*) => {$(
        #[derive(serde::Serialize, Clone, Debug, PartialEq)]
        #[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
        #[serde(rename_all = "camelCase")]
        #[non_exhaustive]
        $item
    )*};
}

/// Requests gain fields too: callers start from `new` and set what they need.
macro_rules! request_types {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug, PartialEq)]
        #[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields, rename_all = "camelCase"))]
        #[non_exhaustive]
        $item
    )*};
}
