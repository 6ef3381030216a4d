# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# For recipes that take single programs out of Debian's packages for the machine.

# shellcheck source=selftests/vm/machine.sh
. "$vm/machine.sh"
libraries=usr/lib/$triplet

# unpack_packages DIRECTORY PACKAGE...: with all that they depend on.
unpack_packages() {
	unpacked=$1
	shift
	step "fetching $architecture packages"
	private_apt deb "$architecture" install -y --download-only --no-install-recommends "$@"
	merged_usr "$unpacked"
	for package in apt/cache/archives/*.deb; do
		dpkg-deb --fsys-tarfile "$package" | tar -x --no-same-owner --keep-directory-symlink \
			-C "$unpacked" --exclude=./usr/share
	done
	# An absolute link would lead into the host.
	find "$unpacked" -type l -lname '/*' | while read -r link; do
		ln -sfnr "$unpacked$(readlink "$link")" "$link"
	done
}

# install_file DIRECTORY PATH: copies an unpacked program or library there, with all that it links.
install_file() {
	[ ! -e "$1/$2" ] || return 0
	install -D "$unpacked/$2" "$1/$2"
	for library in $(readelf -d "$1/$2" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p'); do
		install_file "$1" "$libraries/$library"
	done
}
