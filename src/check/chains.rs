//! Scopes for laws about chains.
