//! The address under which a client's requests and failed sign-ins are counted.

use std::net::{IpAddr, Ipv6Addr, SocketAddr};

/// Drops the port. An IPv6 client has a whole /64 to itself, so only that prefix counts.
pub fn client_address(address: &str) -> IpAddr {
    let parsed = address.parse().or_else(|_| address.parse::<SocketAddr>().map(|socket| socket.ip()));
    match parsed.unwrap_or(Ipv6Addr::UNSPECIFIED.into()).to_canonical() {
        IpAddr::V6(v6) => Ipv6Addr::from_bits(v6.to_bits() >> 64 << 64).into(),
        v4 => v4,
    }
}
