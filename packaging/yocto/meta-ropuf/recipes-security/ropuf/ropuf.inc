# SPDX-License-Identifier: GPL-2.0-only
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSES/GPL-2.0-only.txt;md5=b234ee4d69f5fce4486a80fdaf4a4263"

def ropuf_version(d):
    path = d.expand("${ROPUF_TOP}/VERSION")
    bb.parse.mark_dependency(d, path)
    with open(path) as file:
        return file.read().strip()

PV := "${@ropuf_version(d)}"

# A recipe lists in ROPUF_SOURCES what it takes from the checkout.
FILESEXTRAPATHS:prepend := "${ROPUF_TOP}:"
SRC_URI = "${@' '.join('file://%s;subdir=${BP}' % path for path in d.getVar('ROPUF_SOURCES').split())}"
ROPUF_SOURCES = "LICENSES"
